import { ROOT } from '../../estimation/smoothing/trie';
import type { BackOffModel } from './back-off-model';
import { END, UNKNOWN } from './vocabulary';

/** Draws the n-gram of the next word, or `ROOT` if none can follow. `<unk>` is drawn only where the corpus had it. */
function drawNext(model: BackOffModel, history: number, random: () => number): number {
  const unknown = model.tables.trie.find(ROOT, UNKNOWN);
  let [chosen, sum] = [ROOT, 0];
  const reaches = (target: number): boolean => {
    sum = 0;
    model.someNext(history, (node, log10) => {
      if (node === unknown) return false;
      chosen = node;
      return (sum += Math.exp(log10 * Math.LN10)) > target;
    });
    return sum > target;
  };
  // If the draw falls in the probability mass that was left out, it is repeated within the remaining mass.
  if (!reaches(random())) reaches(random() * sum);
  return chosen;
}

export function sampleWords(
  model: BackOffModel,
  random: () => number,
  maxWords: number,
): { words: string[]; isCut: boolean } {
  const { trie, order, words: vocabulary } = model.tables;
  const words: string[] = [];
  for (let history = model.start; ;) {
    const node = drawNext(model, history, random);
    if (node === ROOT || trie.symbols[node] === END) return { words, isCut: false };
    if (words.length >= maxWords) return { words, isCut: true };
    words.push(vocabulary.all[trie.symbols[node]]);
    history = trie.historyAfter(node, order);
  }
}
