import { readWordClasses } from './word-classes';
import { decode } from '../../formats/encoding';
import { splitLines } from '../../formats/lines';
import type { WordClass } from './alphabet';
import type { SmoothingChoice } from './smoothing';
import { UserError } from '../../util/errors';
import { counted } from '../../../protocol/numbers';
import type { ReadOptions } from '../../../protocol/settings';
import { AUTOMATON_SMOOTHINGS, type AutomatonSmoothing } from '../../../protocol/training';
import { readBytes } from '../../files/files';
import { aboutFile } from '../../util/file-errors';
import type { Warn } from '../../util/monitor';
import type { TrainingOptions } from '../../interfaces/training-options';

const DEFAULT_AMOUNTS = { discount: 0.7, epsilon: 0.0001, lambda: 0.1 };
const AMOUNT_OPTIONS = {
  'per-word': 'discount',
  none: undefined,
  unigram: 'lambda',
  epsilon: 'epsilon',
  absolute: 'discount',
} as const;
const MAX_PROBLEMS = 5;

export function smoothingNamed(name: AutomatonSmoothing, options: TrainingOptions): SmoothingChoice {
  const option = AMOUNT_OPTIONS[name];
  const amount = option ? (options[option] ?? DEFAULT_AMOUNTS[option]) : 0;
  if (!(amount >= 0 && amount <= 1)) throw new UserError(`an automaton’s --${option} is from 0 to 1`);
  return { name, amount };
}

/** Returns the chosen smoothing. It refuses the options that no automaton takes. */
export function smoothingOf(options: TrainingOptions): SmoothingChoice {
  const foreign = (['order', 'vertical', 'horizontal'] as const).find((option) => options[option] !== undefined);
  if (foreign) throw new UserError(`an automaton has no --${foreign}; --alpha decides its size`);
  if (!((options.alpha ?? 0) >= 0)) throw new UserError('an automaton’s --alpha is 0 or more');
  const name = AUTOMATON_SMOOTHINGS.find((candidate) => candidate === (options.smoothing ?? 'per-word'));
  if (!name)
    throw new UserError(
      `an automaton’s smoothing is one of ${AUTOMATON_SMOOTHINGS.join(', ')}, not ${options.smoothing}`,
    );
  return smoothingNamed(name, options);
}

export function warnOfUnusedAmounts({ name }: SmoothingChoice, options: TrainingOptions, warn: Warn): void {
  for (const option of ['discount', 'epsilon', 'lambda'] as const) {
    if (options[option] !== undefined && option !== AMOUNT_OPTIONS[name])
      warn(`--${option} has no effect on the smoothing “${name}”.`);
  }
}

export function classesOf(
  { classes: path, encoding: legacyEncoding }: TrainingOptions & ReadOptions,
  warn: Warn,
): WordClass[] {
  if (path === undefined) return [];
  return aboutFile(path, () => {
    const { text, encoding } = decode(readBytes(path), { legacyEncoding });
    if (encoding.isGuess)
      warn(`${path}: it is not UTF-8, and is read as ${encoding.name}; save it as UTF-8 if that is wrong`);
    const { classes, problems } = readWordClasses(splitLines(text));
    if (classes.length === 0) throw new UserError('it has no word classes; write lines such as “CITY: oslo, new york”');
    for (const { line, message } of problems.slice(0, MAX_PROBLEMS)) warn(`${path}:${line + 1}: ${message}`);
    if (problems.length > MAX_PROBLEMS) warn(`${path}: and ${counted(problems.length - MAX_PROBLEMS, 'more problem')}`);
    return classes;
  });
}
