import { counted } from '../../../protocol/numbers';
import type { ReportTable } from '../../../protocol/views';
import type { Sentence } from '../../corpus/sentence';
import { formatPerplexity, Perplexity } from '../../evaluation/perplexity';
import type { Evaluation } from '../../interfaces/evaluation';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';
import type { LearnedAutomaton } from './learned';

const SENTENCES_PER_REPORT = 20;

export const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

/**
 * Totals for a group of sentences. A sentence in which a known word or the end has probability zero is counted in
 * `sentences`, but not added to `possible`.
 */
class Group {
  sentences = 0;
  readonly possible = new Perplexity();

  row(name: string, all: number): ReportTable['rows'][number] {
    const { sentences, possible } = this;
    return [name, sentences, (100 * sentences) / all, sentences - possible.sentences, finite(possible.overKnown)];
  }
}

export function evaluateAutomaton(learned: LearnedAutomaton, gold: readonly Sentence[], monitor: Monitor): Evaluation {
  if (gold.length === 0) throw new UserError('it has no sentence to score');
  const everything = new Perplexity();
  const [all, accepted, other, otherKnown, withUnknown, allKnown] = Array.from({ length: 6 }, () => new Group());
  gold.forEach(({ words }, index) => {
    if (index % SENTENCES_PER_REPORT === 0) monitor.report({ message: 'Scoring', fraction: index / gold.length });
    const { logs, isUnknown } = learned.terms(words);
    const terms = { log10s: logs.map((log) => log / Math.LN10), isUnknown };
    const isPossible = logs.every((log, at) => log > -Infinity || isUnknown[at]);
    const groups = isUnknown.includes(true)
      ? [other, withUnknown]
      : [allKnown, ...(learned.accepts(words) ? [accepted] : [other, otherKnown])];
    everything.add(terms);
    for (const group of [all, ...groups]) {
      group.sentences++;
      if (isPossible) group.possible.add(terms);
    }
  });

  const { sentences, tokens, unknown, impossible } = everything;
  const figures = {
    perplexity: everything.overAll,
    perplexityKnown: all.possible.overKnown,
    perplexityAccepted: accepted.possible.overKnown,
    perplexityOther: other.possible.overKnown,
    perplexityInVocabulary: allKnown.possible.overKnown,
    states: learned.counts.stops.length,
    arcs: learned.counts.symbols.length,
    accepted: (100 * accepted.sentences) / sentences,
    sentences,
    tokens,
    unknown,
    impossible,
  };
  const leftOut = [
    ...(unknown > 0 ? [counted(unknown, 'unknown word')] : []),
    ...(impossible > 0 ? [`${counted(impossible, 'sentence')} of probability zero`] : []),
  ].join(' and ');
  const parts = [
    `Perplexity ${formatPerplexity(figures.perplexity)} on ${counted(tokens, 'token')} in ${counted(sentences, 'sentence')}`,
    ...(impossible === sentences ? ['each has probability zero'] : []),
    ...(leftOut && impossible < sentences ? [`${formatPerplexity(figures.perplexityKnown)} without ${leftOut}`] : []),
    `${counted(figures.states, 'state')}, and ${figures.accepted.toFixed(1)}% of the sentences accepted without smoothing`,
  ];
  const table: ReportTable = {
    caption: 'Perplexities here leave out unknown words, and sentences in which anything else has probability zero.',
    columns: [
      { title: 'Sentences' },
      { title: 'Count', digits: 0 },
      { title: 'Share, %', digits: 1 },
      { title: 'Probability zero', digits: 0 },
      { title: 'Perplexity', digits: 3 },
    ],
    rows: [
      accepted.row('Accepted without smoothing', sentences),
      otherKnown.row('Others, all words known', sentences),
      withUnknown.row('Others, with unknown words', sentences),
      all.row('All', sentences),
    ],
  };
  return { figures, summary: parts.join('; '), tables: [table] };
}
