import { NgramCounts } from '../../estimation/smoothing/counts';
import type { SmoothingOptions } from '../../estimation/smoothing/methods';
import { smooth } from '../../estimation/smoothing/smooth';
import { ROOT } from '../../estimation/smoothing/trie';
import type { Expansions } from '../../text/contractions';
import { canonical } from '../../text/spelling';
import type { Checkpoint } from '../../util/errors';
import type { Names } from '../../util/names';
import { BackOffModel } from './back-off-model';
import { betweenMarkers, END, newVocabulary, START, UNKNOWN } from './vocabulary';

/** The counts that an n-gram model is built from. A sentence has only one `<s>`, so its first n-grams are shorter. */
export class WordCounts {
  readonly words: Names = newVocabulary();
  readonly ngrams: NgramCounts;
  /** The contractions of raw text, with the words that they stand for. */
  expansions: Expansions = new Map();

  constructor(
    readonly order: number,
    expectedSize?: number,
  ) {
    this.ngrams = new NgramCounts(order, expectedSize);
    for (const word of [UNKNOWN, START, END]) this.ngrams.trie.extend(ROOT, word);
  }

  /** Counts a sentence. A literal `<unk>` is counted as the unknown word. */
  add(sentence: string[]): void {
    const { ngrams, order } = this;
    const { trie } = ngrams;
    for (const run of betweenMarkers(sentence.map(canonical))) {
      let history = trie.historyAfter(trie.find(ROOT, START), order);
      for (const word of run) history = trie.historyAfter(ngrams.add(history, this.words.intern(word), 1), order);
      ngrams.add(history, END, 1);
    }
  }

  /** Returns how often each word occurred, by id. The count of `END` is the number of sentences. */
  frequencies(): number[] {
    const occurrences = this.ngrams.occurrences();
    return this.words.all.map((_, word) => occurrences[this.ngrams.trie.find(ROOT, word)]);
  }

  estimate(options: SmoothingOptions, checkpoint?: Checkpoint): { model: BackOffModel; notes: string[] } {
    const { words, order, ngrams } = this;
    const { trie } = ngrams;
    const unknown = trie.find(ROOT, UNKNOWN);
    const { probabilities, backOffs, notes } = smooth(ngrams, { ...options, unknown, checkpoint });
    for (let node = 0; node < trie.size; node++) {
      probabilities[node] = Math.min(0, Math.log10(probabilities[node]));
      backOffs[node] = Math.log10(backOffs[node]);
    }
    return { model: new BackOffModel({ words, order, trie, log10s: probabilities, backOffs }), notes };
  }
}
