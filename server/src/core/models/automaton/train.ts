import { counted } from '../../../protocol/numbers';
import type { Sentence } from '../../corpus/sentence';
import type { TrainingOptions } from '../../interfaces/training-options';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';
import { encodeSample, type Alphabet } from './alphabet';
import type { AutomatonCounts } from './counts';
import { LearnedAutomaton } from './learned';
import { mergeStates } from './mdi';
import { AutomatonModel } from './model';
import { classesOf, DEFAULT_ALPHA, smoothingOf, type AutomatonOptions } from './options';
import { prefixTree } from './prefix-tree';
import { usableEpsilon, type SmoothingChoice } from './smoothing';

const MAX_CLASSES_NAMED = 5;
/**
 * The usual value of α times the number of sentences. Far below it, hardly any states are merged. Far above it, hardly
 * any context is left.
 */
const USUAL_ALLOWANCE = 2.5;
const TOLERATED_FACTOR = 6;
const MIN_SENTENCES_FOR_ADVICE = 20;

export function prefixTreeOf(
  examples: Iterable<Sentence>,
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
    const names = unused.slice(0, MAX_CLASSES_NAMED).join(', ') + (unused.length > MAX_CLASSES_NAMED ? ', …' : '');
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

function adviseAlpha(sentences: number, monitor: Monitor): void {
  const usual = USUAL_ALLOWANCE / sentences;
  const factor = Math.max(usual / DEFAULT_ALPHA, DEFAULT_ALPHA / usual);
  if (sentences < MIN_SENTENCES_FOR_ADVICE || factor <= TOLERATED_FACTOR) return;
  const effect = `merges too ${usual > DEFAULT_ALPHA ? 'little' : 'much'} in ${counted(sentences, 'sentence')}`;
  monitor.warn(`The default α of ${DEFAULT_ALPHA} probably ${effect}; try α = ${Number(usual.toPrecision(1))}.`);
}

export function trainAutomaton(
  examples: Iterable<Sentence>,
  options: AutomatonOptions,
  monitor: Monitor,
  given: Partial<AutomatonOptions>,
): AutomatonModel {
  const [asked, { alpha }] = [smoothingOf(options), options];
  const { tree, alphabet, sentences } = prefixTreeOf(examples, options, monitor);
  if (given.alpha === undefined) adviseAlpha(sentences, monitor);
  const automaton = mergeStates(tree, alpha, (fraction) => monitor.report({ message: 'Merging states', fraction }));
  const states = counted(automaton.stops.length, 'state');
  const smoothing = fitted(asked, automaton);
  if (smoothing.amount !== asked.amount)
    monitor.warn(`ε = ${asked.amount} is too much to give each of ${states}, so it is ${smoothing.amount}.`);
  return new AutomatonModel(new LearnedAutomaton(automaton, alphabet, smoothing), alpha);
}
