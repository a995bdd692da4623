import * as v from 'valibot';
import type { TaggerCounts } from './tag-counter';
import type { TaggerOptions } from './tagger';
import { EDGE } from './transitions';
import { LexiconCounts } from '../../estimation/lexicon/counts';
import type { GrammarCounts, Markovisation } from '../pcfg/count-rules';
import { damaged, validated } from '../../formats/saved/container';
import { checkIds, Count, Integer, SAVED_SMOOTHING, SavedExpansions, saveExpansions } from '../../formats/saved/parts';

// Models are saved as counts, which are exact and small. The estimators turn them into probabilities on loading.

const SavedLexicon = v.object({
  tags: v.array(v.string()),
  words: v.array(v.tuple([v.string(), v.pipe(v.array(v.tuple([Integer, Count])), v.nonEmpty())])),
});

const SavedTaggerOptions = v.object({ order: v.picklist([2, 3]), ...SAVED_SMOOTHING });

/** In a trigram, -1 is the start or the stop. */
const SavedTagger = v.object({
  lexicon: SavedLexicon,
  trigrams: v.array(v.tuple([Integer, Integer, Integer, Count])),
  expansions: v.optional(SavedExpansions, []),
});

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

function saveLexicon({ tags, words, tagsOfWord }: LexiconCounts): v.InferOutput<typeof SavedLexicon> {
  return {
    tags: tags.all,
    words: words.all.map((word, id) => [word, tagsOfWord[id].map(({ tag, count }) => [tag, count])]),
  };
}

function loadLexicon({ tags, words }: v.InferOutput<typeof SavedLexicon>): LexiconCounts {
  const lexicon = new LexiconCounts();
  for (const tag of tags) lexicon.tags.intern(tag);
  for (const [word, counts] of words) {
    for (const [tag, count] of counts) {
      checkIds([tag], 0, tags.length);
      lexicon.add(word, tags[tag], count);
    }
  }
  if (tags.some((_, tag) => lexicon.tagTotals[tag] === undefined)) throw damaged('it has a tag without words');
  return lexicon;
}

export type SavedTaggerCounts = v.InferOutput<typeof SavedTagger>;

export function saveTagger({ lexicon, trigrams, expansions }: TaggerCounts): SavedTaggerCounts {
  return {
    lexicon: saveLexicon(lexicon),
    trigrams,
    expansions: saveExpansions(expansions),
  };
}

export function loadTagger(options: unknown, data: unknown): { counts: TaggerCounts; options: TaggerOptions } {
  const { lexicon, trigrams, expansions } = validated(SavedTagger, data);
  for (const trigram of trigrams) checkIds(trigram.slice(0, 3), EDGE, lexicon.tags.length);
  return {
    counts: { lexicon: loadLexicon(lexicon), trigrams, expansions: new Map(expansions) },
    options: validated(SavedTaggerOptions, options),
  };
}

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
