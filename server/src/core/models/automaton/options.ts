import { counted } from '../../../protocol/numbers';
import type { ReadOptions } from '../../../protocol/settings';
import { applies } from '../../../protocol/training';
import { decode } from '../../formats/encoding';
import { splitLines } from '../../formats/lines';
import { choicesOf, type OptionSchema, type OptionValues } from '../../interfaces/option-schema';
import type { TrainingOptions } from '../../interfaces/training-options';
import { UserError } from '../../util/errors';
import { aboutFile } from '../../util/file-errors';
import type { Warn } from '../../util/monitor';
import { SMOOTHING } from '../ngram/smoothing-options';
import type { WordClass } from './alphabet';
import type { AutomatonSmoothing, SmoothingChoice } from './smoothing';
import { readWordClasses } from './word-classes';

export const DEFAULT_ALPHA = 0.0005;
const MAX_PROBLEMS = 5;

const SMOOTHING_MEANINGS: Record<AutomatonSmoothing, string> = {
  'per-word': 'backs off at each word',
  none: 'a sentence without a path is impossible',
  unigram: 'mixes each sentence with a unigram model',
  epsilon: 'gives every missing transition a small probability',
  absolute: 'discounts the transitions between states',
};

/** Each smoothing but `none` has one amount. */
const AMOUNT = { type: 'number', min: 0, max: 1, isLenient: true } as const;
const AMOUNTS = {
  lambda: {
    ...AMOUNT,
    default: 0.1,
    when: { option: 'smoothing', is: ['unigram'] },
    label: 'λ',
    meaning: 'the weight of the unigram model',
  },
  discount: {
    ...AMOUNT,
    default: 0.7,
    when: { option: 'smoothing', is: ['per-word', 'absolute'] },
    label: 'Discount',
    meaning: 'what is taken from each count',
  },
  epsilon: {
    ...AMOUNT,
    default: 0.0001,
    when: { option: 'smoothing', is: ['epsilon'] },
    label: 'ε',
    meaning: 'what a missing transition gets',
    help: 'what epsilon smoothing sets aside',
  },
} satisfies OptionSchema;

const options = {
  alpha: {
    type: 'number',
    min: 0,
    max: 1000,
    default: DEFAULT_ALPHA,
    label: 'α',
    meaning: 'a larger one merges more states; 0 keeps the prefix tree',
    help: 'the divergence that a merged state may cost',
  },
  smoothing: {
    ...SMOOTHING,
    choices: choicesOf(SMOOTHING_MEANINGS),
    default: 'per-word',
    refusal: (name) => `an automaton’s smoothing is one of ${Object.keys(SMOOTHING_MEANINGS).join(', ')}, not ${name}`,
  },
  ...AMOUNTS,
  classes: {
    type: 'file',
    label: 'Word classes',
    meaning: 'a file of words that count as one',
    help: 'a file of word classes',
  },
} satisfies OptionSchema;

export const AUTOMATON_SCHEMA = { description: 'an automaton', options };
export type AutomatonOptions = TrainingOptions & OptionValues<typeof options>;

export function smoothingOf(values: AutomatonOptions): SmoothingChoice {
  const { smoothing } = values;
  const amount = (['lambda', 'discount', 'epsilon'] as const).find((name) => applies(AMOUNTS[name], { smoothing }));
  return { name: smoothing, amount: amount ? values[amount] : 0 };
}

export function classesOf(
  { classes: path, encoding: legacyEncoding, readFile }: TrainingOptions & ReadOptions,
  warn: Warn,
): WordClass[] {
  if (path === undefined) return [];
  return aboutFile(path, () => {
    const { text, encoding } = decode(readFile!(path), { legacyEncoding });
    if (encoding.isGuess)
      warn(`${path}: it is not UTF-8, and is read as ${encoding.name}; save it as UTF-8 if that is wrong`);
    const { classes, problems } = readWordClasses(splitLines(text));
    if (classes.length === 0) throw new UserError('it has no word classes; write lines such as “CITY: oslo, new york”');
    for (const { line, message } of problems.slice(0, MAX_PROBLEMS)) warn(`${path}:${line + 1}: ${message}`);
    if (problems.length > MAX_PROBLEMS) warn(`${path}: and ${counted(problems.length - MAX_PROBLEMS, 'more problem')}`);
    return classes;
  });
}
