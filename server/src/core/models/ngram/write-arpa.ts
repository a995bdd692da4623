import { counted } from '../../../protocol/numbers';
import { ROOT } from '../../estimation/smoothing/trie';
import { quote } from '../../formats/problem';
import { watchHeap } from '../../util/heap-limit';
import type { BackOffModel } from './back-off-model';
import { LOG_ZERO } from './read-arpa';

const SEPARATORS = /[ \t\r\n]/g;

const formatLog10 = (log10: number): string => String(log10 <= LOG_ZERO ? LOG_ZERO : Math.round(log10 * 1e9) / 1e9);

/** Spells each word with `_` for its spaces, because the format cannot write a space inside a word. */
function spellings(words: readonly string[], warn: (message: string) => void): string[] {
  const taken = new Set(words);
  const changed: string[] = [];
  const spelled = words.map((word) => {
    if (word !== '' && word.search(SEPARATORS) < 0) return word;
    let spelling = word.replace(SEPARATORS, '_');
    while (taken.has(spelling)) spelling += '_';
    taken.add(spelling);
    changed.push(word);
    return spelling;
  });
  if (changed.length > 0)
    warn(
      `ARPA has no spaces in words, so “_” stands for them in ${counted(changed.length, 'word')}, such as ${quote(changed[0])}`,
    );
  return spelled;
}

/** Sorts each history's n-grams in the order of the 1-grams, which IRSTLM requires. */
function sortedSuccessors({ tables: { trie }, successors: { starts, nodes } }: BackOffModel): Int32Array {
  const sorted = nodes.slice();
  for (let history = 0; history < trie.size; history++) {
    if (starts[history + 1] - starts[history] > 1)
      sorted.subarray(starts[history], starts[history + 1]).sort((a, b) => trie.symbols[a] - trie.symbols[b]);
  }
  return sorted;
}

export function writeArpa(model: BackOffModel, warn: (message: string) => void): string {
  const { trie, words, order, log10s, backOffs, isImplied } = model.tables;
  const { starts } = model.successors;
  const nodes = sortedSuccessors(model);
  const spelled = spellings(words.all, warn);
  const header = ['\\data\\'];
  const sections: string[] = [];
  let histories = [{ node: ROOT, text: '' }];
  for (let length = 1; length <= order; length++) {
    const lines: string[] = [];
    const longer: typeof histories = [];
    for (const history of histories) {
      for (let at = starts[history.node]; at < starts[history.node + 1]; at++) {
        watchHeap();
        const node = nodes[at];
        const text = history.text + spelled[trie.symbols[node]];
        if (length < order) longer.push({ node, text: `${text} ` });
        if (length === 1 && isImplied?.[node] && starts[node] === starts[node + 1]) continue;
        const backOff = length < order && backOffs[node] !== 0 ? `\t${formatLog10(backOffs[node])}` : '';
        lines.push(`${formatLog10(log10s[node])}\t${text}${backOff}\n`);
      }
    }
    header.push(`ngram ${length}=${lines.length}`);
    sections.push(`\\${length}-grams:\n${lines.join('')}`);
    histories = longer;
  }
  return [...header, '', ...sections, '\\end\\\n'].join('\n');
}
