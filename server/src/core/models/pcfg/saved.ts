import * as v from 'valibot';
import { damaged, validated } from '../../formats/saved/container';
import { checkIds, Count, Integer } from '../../formats/saved/parts';
import { loadLexicon, SavedLexicon, saveLexicon } from '../hmm/saved-lexicon';
import type { GrammarCounts, Markovisation } from './count-rules';

/** Without `markovisation`, the model is the plain relative-frequency grammar. */
const SavedGrammarOptions = v.object({ markovisation: v.optional(v.object({ vertical: Count, horizontal: Integer })) });

/** A rule is its count, its left side and its right side, where -1 is word 0, -2 word 1, and so on. */
const SavedGrammar = v.object({
  symbols: v.array(v.tuple([v.string(), v.nullable(v.string())])),
  start: Integer,
  words: v.array(v.string()),
  rules: v.array(v.tuple([Count, Integer, v.array(Integer)])),
  lexicon: SavedLexicon,
});

export function saveGrammar(counts: GrammarCounts): v.InferOutput<typeof SavedGrammar> {
  return {
    symbols: counts.symbols.map((name, symbol) => [name, counts.labels[symbol]]),
    start: counts.start,
    words: counts.words,
    rules: counts.rules.map(({ count, left, right }) => [count, left, right]),
    lexicon: saveLexicon(counts.lexicon),
  };
}

export function loadGrammar(options: unknown, data: unknown): { counts: GrammarCounts; markovisation?: Markovisation } {
  const { symbols, start, words, rules, lexicon } = validated(SavedGrammar, data);
  const names = symbols.map(([name]) => name);
  const known = new Set(names);
  checkIds([start, ...rules.map(([, left]) => left)], 0, names.length);
  for (const [, , right] of rules) checkIds(right, -words.length, names.length);
  if (known.size < names.length || lexicon.tags.some((tag) => !known.has(tag))) throw damaged('its symbols disagree');
  const counts = {
    symbols: names,
    labels: symbols.map(([, label]) => label),
    start,
    words,
    rules: rules.map(([count, left, right]) => ({ count, left, right })),
    lexicon: loadLexicon(lexicon),
  };
  return { counts, ...validated(SavedGrammarOptions, options) };
}
