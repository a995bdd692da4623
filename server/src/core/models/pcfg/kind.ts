import type { Sentence } from '../../corpus/sentence';
import { evaluateModel } from '../../evaluation/evaluate';
import { defineKind, type KindText } from '../../interfaces/kind';
import { givenValue, resolveOptions, type KindOption, type OptionSchema } from '../../interfaces/option-schema';
import type { TrainingOptions } from '../../interfaces/training-options';
import { annotatedSentences } from '../../sources/annotated-sentences';
import { DEFAULT_MARKOVISATION, type GrammarCounts, type Markovisation } from './count-rules';
import { loadGrammar } from './saved';
import { countRules, describeGrammar, grammarModel, grammarText } from './train';

export const KEEP_FUNCTION_TAGS = { type: 'flag', meaning: 'keep NP-SBJ apart from NP' } satisfies KindOption;

const SCHEMA = {
  description: 'a grammar',
  options: {
    vertical: {
      type: 'integer',
      min: 1,
      max: 9,
      default: DEFAULT_MARKOVISATION.vertical,
      meaning: 'labels per symbol, its own and its ancestors’',
    },
    horizontal: {
      type: 'integer',
      min: 0,
      max: 999,
      default: DEFAULT_MARKOVISATION.horizontal,
      meaning: 'siblings of history',
    },
    keepFunctionTags: KEEP_FUNCTION_TAGS,
    keepTraces: { type: 'flag', meaning: 'keep traces, as empty rules' },
  } satisfies OptionSchema,
};

/** A grammar that the user trains is plain unless a Markovisation is asked for, unlike a treebank used as a model. */
function count(sentences: Iterable<Sentence>, given: TrainingOptions): [GrammarCounts, Markovisation | undefined] {
  const { vertical, horizontal, ...options } = resolveOptions(SCHEMA, given);
  const isPlain = given.isExplicit && (givenValue(given, 'vertical') ?? givenValue(given, 'horizontal')) === undefined;
  const markovisation = isPlain ? undefined : { vertical, horizontal };
  return [countRules(sentences, options, markovisation), markovisation];
}

const PCFG: KindText = {
  extension: 'pcfg',
  title: 'Grammar',
  train(sentences, options, sourceNames) {
    const [counts, markovisation] = count(sentences, options);
    return { summary: describeGrammar(counts, markovisation), text: grammarText(counts, sourceNames, markovisation) };
  },
};

/** A grammar that is counted directly from a treebank. */
export const GRAMMAR = defineKind({
  id: 'grammar',
  method: 'counts',
  alias: 'parser',
  title: 'Grammar',
  purpose: 'the rules of the trees, with their probabilities',
  verb: 'parse',
  isDefault: true,
  needs: ['tree'],
  assigns: ['tags', 'tree'],
  ...SCHEMA,
  ignores: ['order', 'smoothing', 'lambda', 'discount', 'epsilon', 'alpha', 'classes'],
  texts: [PCFG],
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),
  train: (sentences, _options, _monitor, given) => grammarModel(...count(sentences, given)),
  evaluate: evaluateModel,
  load(options, data) {
    const { counts, markovisation } = loadGrammar(options, data);
    return grammarModel(counts, markovisation);
  },
});
