import { ROOT, type NgramTrie, type Successors } from '../../estimation/smoothing/trie';
import { canonical } from '../../text/spelling';
import type { Names } from '../../util/names';
import { END, START, UNKNOWN } from './vocabulary';

/**
 * The contents of an ARPA file. Logarithms stay in base 10, so a file's numbers are unchanged. Every word has a
 * unigram.
 */
export interface BackOffTables {
  words: Names;
  order: number;
  trie: NgramTrie;
  /** Both arrays are indexed by n-gram. */
  log10s: Float64Array;
  backOffs: Float64Array;
  /** 1 for the n-grams that a pruned file leaves out, though it has longer ones that contain them. */
  isImplied?: Uint8Array;
}

/**
 *     log P(w | h) = log10s[h w]                         if the model has the n-gram h w
 *                  = backOffs[h] + log P(w | h′)         otherwise
 *
 * A history is the node of the longest n-gram that the words so far end in.
 */
export class BackOffModel {
  readonly start: number;
  /** A model of running text has no `</s>`, and there the end of a sentence costs nothing. */
  readonly hasEnd: boolean;
  private lazySuccessors?: Successors;

  constructor(readonly tables: BackOffTables) {
    const { trie, order, isImplied } = tables;
    this.start = trie.historyAfter(trie.find(ROOT, START), order);
    this.hasEnd = !isImplied?.[trie.find(ROOT, END)];
  }

  get successors(): Successors {
    return (this.lazySuccessors ??= this.tables.trie.successors());
  }

  idOf(word: string): number {
    const { words } = this.tables;
    const id = words.find(word);
    if (id !== undefined) return id;
    const composed = canonical(word);
    return composed === word ? UNKNOWN : (words.find(composed) ?? UNKNOWN);
  }

  /**
   * Returns one term for each word, and one for the end. A literal `<s>` or `</s>` ends the sentence before it, if
   * there is one. `onStep` gets the history and the n-gram of each term, except for markers that cost nothing.
   */
  terms(
    words: readonly string[],
    onStep?: (position: number, history: number, node: number) => void,
  ): { log10s: number[]; isUnknown: boolean[] } {
    const { trie, order, log10s: known, backOffs } = this.tables;
    const log10s = new Array<number>(words.length + 1);
    const isUnknown = new Array<boolean>(words.length);
    let history = this.start;
    let isOpen = words.length === 0;
    for (let position = 0; position <= words.length; position++) {
      const id = position < words.length ? this.idOf(words[position]) : END;
      if (position < words.length) isUnknown[position] = id === UNKNOWN;
      const ends = id === START || id === END;
      let log10 = 0;
      let node = ROOT;
      if (!ends || (isOpen && this.hasEnd)) {
        const word = ends ? END : id;
        for (let shorter = history; (node = trie.find(shorter, word)) === ROOT; shorter = trie.suffixes[shorter])
          log10 += backOffs[shorter];
        log10 += known[node];
        onStep?.(position, history, node);
      }
      log10s[position] = log10;
      history = ends ? this.start : trie.historyAfter(node, order);
      isOpen = !ends;
    }
    return { log10s, isUnknown };
  }

  /** Visits each word that can follow, with the n-gram that supplies it, until `visit` returns true. */
  someNext(history: number, visit: (node: number, log10: number) => boolean): void {
    const { trie, words, log10s, backOffs } = this.tables;
    const { starts, nodes } = this.successors;
    const isVisited = new Uint8Array(words.size);
    isVisited[START] = 1;
    for (let shorter = history, weight = 0; weight > -Infinity; shorter = trie.suffixes[shorter]) {
      for (let at = starts[shorter]; at < starts[shorter + 1]; at++) {
        const node = nodes[at];
        if (isVisited[trie.symbols[node]]) continue;
        isVisited[trie.symbols[node]] = 1;
        if (log10s[node] > -Infinity && visit(node, weight + log10s[node])) return;
      }
      if (shorter === ROOT) return;
      weight += backOffs[shorter];
    }
  }
}
