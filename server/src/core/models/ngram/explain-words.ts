import type { Log10 } from '../../../protocol/sentence-views';
import type { WordScore, WordScoresView } from '../../../protocol/sequence-views';
import { ROOT } from '../../estimation/smoothing/trie';
import type { BackOffModel } from './back-off-model';
import { END, RESERVED_WORDS, START, UNKNOWN } from './vocabulary';

const LIKELIEST_SHOWN = 5;

export const orNull = (log10: number): Log10 => (log10 === -Infinity ? null : log10);

function likeliestAfter(model: BackOffModel, history: number): WordScore['likeliest'] {
  const { trie, words } = model.tables;
  const best: { word: string; log10: number }[] = [];
  model.someNext(history, (node, log10) => {
    if (best.length === LIKELIEST_SHOWN && log10 <= best[LIKELIEST_SHOWN - 1].log10) return false;
    best.push({ word: words.all[trie.symbols[node]], log10 });
    best.sort((a, b) => b.log10 - a.log10).splice(LIKELIEST_SHOWN);
    return false;
  });
  return best;
}

/** The terms of a word, and the length of the n-gram that they end in. */
function termsOf(model: BackOffModel, history: number, found: number): Pick<WordScore, 'terms' | 'order'> {
  const { trie, words, log10s, backOffs, isImplied } = model.tables;
  const wordsOf = (node: number): string[] => trie.symbolsOf(node).map((id) => words.all[id]);
  let node = found;
  while (isImplied?.[node] && trie.suffixes[node] !== ROOT) node = trie.suffixes[node];
  const terms: WordScore['terms'] = [];
  for (let longer = history; longer !== trie.histories[node]; longer = trie.suffixes[longer])
    terms.push({ kind: 'back-off', words: wordsOf(longer), log10: orNull(backOffs[longer]) });
  terms.push({ kind: 'probability', words: wordsOf(node), log10: orNull(log10s[node]) });
  return { terms, order: trie.lengths[node] };
}

export function explainWords(model: BackOffModel, sentence: readonly string[]): WordScoresView {
  const { trie, order } = model.tables;
  const steps: { position: number; history: number; node: number }[] = [];
  const { log10s } = model.terms(sentence, (position, history, node) => steps.push({ position, history, node }));
  let before = [RESERVED_WORDS[START]];
  const words = steps.map(({ position, history, node }): WordScore => {
    const id = trie.symbols[node];
    const word = id === END ? RESERVED_WORDS[END] : sentence[position];
    const seen = before.slice(Math.max(0, before.length - order + 1));
    before = id === END ? [RESERVED_WORDS[START]] : [...seen, word];
    const { terms, order: length } = termsOf(model, history, node);
    return {
      word,
      log10: orNull(log10s[position]),
      isUnknown: id === UNKNOWN,
      order: id === UNKNOWN ? 0 : length,
      history: seen,
      terms,
      likeliest: likeliestAfter(model, history),
    };
  });
  const log10 = log10s.reduce((sum, term) => sum + term, 0);
  const perplexity = 10 ** (-log10 / words.length);
  return {
    kind: 'word-scores',
    order,
    sentences: [{ words, log10: orNull(log10), perplexity: Number.isFinite(perplexity) ? perplexity : null }],
  };
}
