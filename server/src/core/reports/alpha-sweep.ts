import { counted, formatCount } from '../../protocol/numbers';
import type { ReportTable, ReportView } from '../../protocol/views';
import type { Sentence } from '../corpus/sentence';
import { trainingPart } from '../evaluation/held-out';
import { resolveOptions } from '../interfaces/option-schema';
import type { TrainingOptions } from '../interfaces/training-options';
import { evaluateAutomaton, finite } from '../models/automaton/evaluate';
import { AUTOMATON } from '../models/automaton/kind';
import { LearnedAutomaton } from '../models/automaton/learned';
import { mergeStates } from '../models/automaton/mdi';
import { AUTOMATON_SCHEMA, smoothingOf } from '../models/automaton/options';
import type { AutomatonSmoothing } from '../models/automaton/smoothing';
import { fitted, prefixTreeOf } from '../models/automaton/train';
import { refuseForeignOptions } from '../models/kinds';
import type { TextSource } from '../sources/source';
import type { Monitor } from '../util/monitor';

/**
 * The values of α times the number of sentences to try. Each is the loss in the whole sample's likelihood, in nats,
 * that merging a state may cost. Below 2 ln 2, two states that were seen once with different words stay apart, and the
 * automaton is little smaller than the prefix tree.
 */
const ALLOWANCES = [12, 8, 5, 3.5, 2.5, 2, 1.5];
const COLUMNS: readonly AutomatonSmoothing[] = ['none', 'unigram', 'epsilon', 'absolute', 'per-word'];

interface Trial {
  alpha: number;
  /** The evaluation's figures for each smoothing in `COLUMNS`. */
  figures: Record<string, number>[];
}

function alphasFor(sentences: number, chosenAlpha: number): number[] {
  const alphas = ALLOWANCES.map((allowance) => Number((allowance / sentences).toPrecision(2)));
  return [...new Set([...alphas, chosenAlpha])].sort((a, b) => b - a);
}

function tablesOf(trials: readonly Trial[], bestRow: number): ReportTable[] {
  const sizes = [
    { title: 'States', digits: 0 },
    { title: 'Arcs', digits: 0 },
    { title: 'Accepted, %', digits: 1 },
  ];
  return [
    {
      caption: 'Size, and perplexity by smoothing',
      columns: [{ title: 'α' }, ...sizes, ...COLUMNS.map((title) => ({ title, digits: 2 }))],
      rows: trials.map(({ alpha, figures }) => {
        const [{ states, arcs, accepted }] = figures;
        return [String(alpha), states, arcs, accepted, ...figures.map((scores) => finite(scores.perplexityKnown))];
      }),
      bestRow,
    },
    {
      caption: 'Sentences of probability zero, which each perplexity leaves out',
      columns: [{ title: 'α' }, ...COLUMNS.map((title) => ({ title, digits: 0 }))],
      rows: trials.map(({ alpha, figures }) => [String(alpha), ...figures.map(({ impossible }) => impossible)]),
    },
  ];
}

/** Learns an automaton for each of several α from nine sentences in ten, and scores every smoothing on the rest. */
export function sweepAlphas(sources: readonly TextSource[], options: TrainingOptions, monitor: Monitor): ReportView {
  refuseForeignOptions(AUTOMATON, options);
  const chosen = resolveOptions(AUTOMATON_SCHEMA, options);
  // Only a smoothing that leaves no sentence out can be compared from row to row.
  const rankingSmoothing = chosen.smoothing === 'unigram' ? 'unigram' : 'per-word';
  const smoothings = COLUMNS.map((smoothing) =>
    smoothingOf(resolveOptions(AUTOMATON_SCHEMA, { ...options, smoothing })),
  );
  const heldOut: Sentence[] = [];
  const examples = trainingPart(AUTOMATON.read(sources, options, monitor), heldOut);
  const { tree, alphabet, sentences } = prefixTreeOf(examples, options, monitor);
  const alphas = alphasFor(sentences, chosen.alpha);
  const trials = alphas.map((alpha, index): Trial => {
    const report = (done: number): void =>
      monitor.report({ message: `Trying α = ${alpha}`, fraction: (index + done) / alphas.length });
    const automaton = mergeStates(tree, alpha, report);
    const figures = smoothings.map((smoothing) => {
      const learned = new LearnedAutomaton(automaton, alphabet, fitted(smoothing, automaton));
      return evaluateAutomaton(learned, heldOut, { ...monitor, report: () => report(1) }).figures;
    });
    return { alpha, figures };
  });

  const perplexities = trials.map(
    ({ figures }) => finite(figures[COLUMNS.indexOf(rankingSmoothing)].perplexityKnown) ?? Infinity,
  );
  const bestRow = perplexities.indexOf(Math.min(...perplexities));
  const best = trials[bestRow];
  return {
    kind: 'report',
    title: 'Automata by α',
    paragraphs: [
      `With ${rankingSmoothing} smoothing, α = ${best.alpha} does best: ${counted(best.figures[0].states, 'state')}, of the prefix tree’s ${formatCount(tree.stops.length)}.`,
      `Each automaton is learned from ${counted(sentences, 'sentence')} and scored on the other ${formatCount(heldOut.length)}, without unknown words. ` +
        'A perplexity that leaves out sentences of probability zero looks better than it is.',
    ],
    curve: {
      xLabel: 'States',
      bestX: best.figures[0].states,
      yLabel: `Perplexity, ${rankingSmoothing}`,
      points: trials
        .map(({ figures }, index) => ({ x: figures[0].states, y: perplexities[index] }))
        .filter(({ y }) => y < Infinity)
        .sort((a, b) => a.x - b.x),
    },
    tables: tablesOf(trials, bestRow),
  };
}
