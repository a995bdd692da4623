import { encodeSample, type Alphabet } from '../../models/automaton/alphabet';
import type { AutomatonCounts } from '../../models/automaton/counts';
import { LearnedAutomaton } from '../../models/automaton/learned';
import { mergeStates } from '../../models/automaton/mdi';
import { prefixTree } from '../../models/automaton/prefix-tree';
import { usableEpsilon, type SmoothingChoice } from '../../models/automaton/smoothing';
import { UserError } from '../../models/errors';
import { counted } from '../../protocol/numbers';
import { DEFAULT_ALPHA } from '../../protocol/training';
import type { Example } from '../kind';
import type { Monitor, TrainingOptions } from '../training';
import { AutomatonModel } from './model';
import { classesOf, smoothingOf, warnOfUnusedAmounts } from './options';

const MOST_CLASSES_NAMED = 5;
/** Where a state may cost more nats of the whole sample's likelihood than this, hardly any context survives. */
const COARSE_ALLOWANCE = 15;
const USUAL_ALLOWANCE = 2;

export function prefixTreeOf(
  examples: Iterable<Example>,
  options: TrainingOptions,
  monitor: Monitor,
): { tree: AutomatonCounts; alphabet: Alphabet; sentences: number } {
  const classes = classesOf(options, monitor.warn);
  function* sample(): Generator<string[]> {
    for (const { words } of examples) yield words;
  }
  const { alphabet, sentences } = encodeSample(sample(), classes);
  if (alphabet.size === 0) throw new UserError('it has no sentence to train on');
  const used = new Set(alphabet.letters.map(({ className }) => className));
  const unused = classes.map(({ name }) => name).filter((name) => !used.has(name));
  if (unused.length > 0) {
    const names = unused.slice(0, MOST_CLASSES_NAMED).join(', ') + (unused.length > MOST_CLASSES_NAMED ? ', …' : '');
    monitor.warn(`${options.classes}: left out, since the training sentences have no member of them: ${names}`);
  }
  const tree = prefixTree(sentences, () => monitor.report({ message: 'Building the prefix tree' }));
  return { tree, alphabet, sentences: sentences.length };
}

export function fitted(smoothing: SmoothingChoice, automaton: AutomatonCounts): SmoothingChoice {
  return smoothing.name === 'epsilon'
    ? { ...smoothing, amount: usableEpsilon(automaton, smoothing.amount) }
    : smoothing;
}

export function trainAutomaton(
  examples: Iterable<Example>,
  options: TrainingOptions,
  monitor: Monitor,
): AutomatonModel {
  const asked = smoothingOf(options);
  warnOfUnusedAmounts(asked, options, monitor.warn);
  const { alpha = DEFAULT_ALPHA } = options;
  const { tree, alphabet, sentences } = prefixTreeOf(examples, options, monitor);
  const automaton = mergeStates(tree, alpha, (fraction) => monitor.report({ message: 'Merging states', fraction }));
  const states = counted(automaton.stops.length, 'state');
  if (options.alpha === undefined && alpha * sentences > COARSE_ALLOWANCE) {
    const finer = Number((USUAL_ALLOWANCE / sentences).toPrecision(1));
    monitor.warn(
      `α = ${alpha} is coarse for ${counted(sentences, 'sentence')} and leaves ${states}; try --alpha ${finer}.`,
    );
  }
  const smoothing = fitted(asked, automaton);
  if (smoothing.amount !== asked.amount)
    monitor.warn(`ε = ${asked.amount} is too much to give each of ${states}, so it is ${smoothing.amount}.`);
  return new AutomatonModel(new LearnedAutomaton(automaton, alphabet, smoothing), alpha);
}
