import { isFullyTagged } from '../../formats/corpus';
import type { Sentence } from '../../corpus/sentence';
import { UserError } from '../../util/errors';
import { countTags } from '../../models/hmm/tag-counter';
import { counted } from '../../../protocol/numbers';
import type { ReportTable, ReportView } from '../../../protocol/sequence-views';
import { DEFAULT_SETTINGS } from '../../../protocol/settings';
import { SMOOTHINGS, type Smoothing } from '../../../protocol/training';
import { verbFor } from '../../models/abilities';
import { TaggerModel } from '../../models/hmm/tagger-model';
import type { Monitor } from '../../util/monitor';
import { countWords, NGRAM, ngramModel } from '../../models/ngram/kind';
import { describeOrder } from '../../models/ngram/model';
import { annotatedSentences } from '../../sources/annotated-sentences';
import type { TextSource } from '../../sources/source';
import type { TrainingOptions } from '../../interfaces/training-options';
import { withParameter } from '../../models/ngram/smoothing-options';
import { taggerOptionsOf } from '../../models/hmm/tagger-options';
import { evaluateModel } from '../../evaluation/evaluate';
import { trainingPart } from '../../evaluation/held-out';
import { evaluatePerplexity } from '../../evaluation/perplexity';

/** With fewer held-out sentences than this, chance can decide the ranking. */
const ENOUGH_SENTENCES = 100;
const RUN = DEFAULT_SETTINGS.parser;

/** A comparison of smoothings. The counts are made once, and then smoothed in each way. */
interface Comparison {
  subject: string;
  /** The columns of the figures. The first one decides the ranking. */
  columns: ReportTable['columns'];
  isHigherBetter: boolean;
  explanation: string;
  measure(smoothing: Smoothing, heldOut: readonly Sentence[], monitor: Monitor): number[];
}

function ngramComparison(training: Sentence[], options: TrainingOptions): Comparison {
  const counts = countWords(training, options);
  return {
    subject: describeOrder(counts.order).toLowerCase(),
    columns: [
      { title: 'Perplexity, known words', digits: 3 },
      { title: 'Perplexity, all words', digits: 3 },
    ],
    isHigherBetter: false,
    explanation:
      'Lower is better. The ranking leaves out the unknown words’ own terms. A perplexity is missing where something has probability zero.',
    measure(smoothing, heldOut, monitor) {
      const model = ngramModel(counts, withParameter(smoothing, options), monitor);
      const { figures } = evaluatePerplexity(model, heldOut, RUN, monitor);
      return [figures.perplexityKnown, figures.perplexity];
    },
  };
}

function taggerComparison(training: Sentence[], options: TrainingOptions): Comparison {
  const { order } = taggerOptionsOf({ order: options.order, defaults: options.defaults });
  const counts = countTags(training.filter(isFullyTagged));
  if (counts.lexicon.words.size === 0) throw new UserError('it has no tagged sentence to train on');
  return {
    subject: `${order === 3 ? 'trigram' : 'bigram'} tagger`,
    columns: [
      { title: 'Accuracy, %', digits: 2 },
      { title: 'Wrong tags', digits: 0 },
    ],
    isHigherBetter: true,
    explanation: 'Only the transitions differ, except that “none” also has no model of unknown words.',
    measure(smoothing, heldOut, monitor) {
      const model = new TaggerModel(counts, { order, ...withParameter(smoothing, options) });
      for (const note of model.notes) monitor.warn(note);
      const { accuracy, tokens, correct } = evaluateModel(model, heldOut, RUN, monitor).figures;
      return [accuracy, tokens - correct];
    },
  };
}

/** Trains with every smoothing on nine sentences in ten, and ranks them on the others. */
export function compareSmoothings(
  of: 'lm' | 'tagger',
  sources: readonly TextSource[],
  options: TrainingOptions,
  monitor: Monitor,
): ReportView {
  if (of === 'tagger') verbFor(sources, 'tag');
  const examples = [...(of === 'lm' ? NGRAM.read(sources, options, monitor) : annotatedSentences(sources, monitor))];
  if (examples.length < 2) throw new UserError('comparing smoothings takes at least two sentences, to hold one out');
  const heldOut: Sentence[] = [];
  const training = [...trainingPart(examples, heldOut)];
  const comparison = (of === 'lm' ? ngramComparison : taggerComparison)(training, options);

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
