import { counted } from '../../../protocol/numbers';
import { SMOOTHINGS } from '../../../protocol/training';
import type { ReportView } from '../../../protocol/views';
import type { Sentence } from '../../corpus/sentence';
import { trainingPart } from '../../evaluation/held-out';
import type { TrainingOptions } from '../../interfaces/training-options';
import { requireLayers } from '../../models/abilities';
import { kindNamed } from '../../models/kinds';
import type { TextSource } from '../../sources/source';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';

/** With fewer held-out sentences than this, chance can decide the ranking. */
const ENOUGH_SENTENCES = 100;

/** Trains with every smoothing on nine sentences in ten, and ranks them on the others. */
export function compareSmoothings(
  of: string,
  sources: readonly TextSource[],
  options: TrainingOptions,
  monitor: Monitor,
): ReportView {
  const kind = kindNamed(of, options.method);
  if (!kind.compareSmoothings) throw new UserError(`${kind.description} has no smoothings to compare`);
  requireLayers(sources, kind);
  const examples = [...kind.read(sources, options, monitor)];
  if (examples.length < 2) throw new UserError('comparing smoothings takes at least two sentences, to hold one out');
  const heldOut: Sentence[] = [];
  const training = [...trainingPart(examples, heldOut)];
  const comparison = kind.compareSmoothings(training, options);

  const notes: string[] = [];
  const results = SMOOTHINGS.map((smoothing, index) => ({
    smoothing,
    figures: comparison.measure(smoothing, heldOut, {
      report: () => monitor.report({ message: `Trying ${smoothing}`, fraction: index / SMOOTHINGS.length }),
      warn: (note) => notes.push(`${note}.`),
    }),
  }));
  // A model that rules out a held-out sentence comes last, however well it does on the rest.
  const costOf = ({ figures }: (typeof results)[number]): number =>
    figures.every(Number.isFinite) ? figures[0] * (comparison.isHigherBetter ? -1 : 1) : Number.MAX_VALUE;
  results.sort((a, b) => costOf(a) - costOf(b));
  const best = results.filter((result) => costOf(result) === costOf(results[0])).map(({ smoothing }) => smoothing);
  return {
    kind: 'report',
    title: `Smoothings of a ${comparison.subject}`,
    paragraphs: [
      `Best for a ${comparison.subject}: ${best.join(', ')}. Each was trained on ${counted(training.length, 'sentence')} and measured on ${counted(heldOut.length, 'other')}.`,
      comparison.explanation,
      ...(heldOut.length < ENOUGH_SENTENCES ? ['With so few sentences held out, chance may decide the ranking.'] : []),
      ...notes,
    ],
    tables: [
      {
        columns: [{ title: 'Smoothing' }, ...comparison.columns],
        rows: results.map(({ smoothing, figures }) => [
          smoothing,
          ...figures.map((figure) => (Number.isFinite(figure) ? figure : null)),
        ]),
        bestRow: 0,
      },
    ],
  };
}
