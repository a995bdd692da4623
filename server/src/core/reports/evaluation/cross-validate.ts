import { counted } from '../../../protocol/numbers';
import type { ReportTable } from '../../../protocol/views';
import { predict, score, type ScoreOptions } from '../../evaluation/evaluate';
import type { Evaluation, Prediction } from '../../interfaces/evaluation';
import type { ModelKind } from '../../interfaces/kind';
import type { RunOptions } from '../../interfaces/model';
import type { TrainingOptions } from '../../interfaces/training-options';
import type { TextSource } from '../../sources/source';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';

/** Tags each sentence with a tagger that learned from the other folds. Sentence i belongs to fold i mod `folds`. */
export function crossValidate(
  kind: ModelKind,
  sources: readonly TextSource[],
  folds: number,
  options: TrainingOptions & RunOptions & ScoreOptions,
  monitor: Monitor,
): Evaluation {
  const gold = [...kind.read(sources, options, monitor)];
  if (gold.length < folds)
    throw new UserError(`it has ${counted(gold.length, 'tagged sentence')}, too few for ${folds} folds`);
  const predictions = new Array<Prediction>(gold.length);
  const warnings = new Set<string>();
  const byFold = Array.from({ length: folds }, (_, fold) => {
    const foldMonitor: Monitor = {
      report: ({ fraction = 0 }) =>
        monitor.report({ message: 'Cross-validating', fraction: (fold + fraction) / folds }),
      warn: (message) => warnings.add(message),
    };
    const [training, heldOut] = [false, true].map((isHeldOut) =>
      gold.filter((_, at) => (at % folds === fold) === isHeldOut),
    );
    let [tokens, correct] = [0, 0];
    predict(kind.train(training, options, foldMonitor), heldOut, options, foldMonitor).forEach((prediction, at) => {
      predictions[at * folds + fold] = prediction;
      tokens += heldOut[at].tags.length;
      correct += heldOut[at].tags.filter((tag, word) => tag === prediction.tags?.[word]).length;
    });
    return { fold: fold + 1, sentences: heldOut.length, tokens, accuracy: (100 * correct) / tokens };
  });
  for (const warning of warnings) monitor.warn(warning);

  const mean = byFold.reduce((sum, { accuracy }) => sum + accuracy, 0) / folds;
  const deviation = Math.sqrt(byFold.reduce((sum, { accuracy }) => sum + (accuracy - mean) ** 2, 0) / (folds - 1));
  const table: ReportTable = {
    caption: 'By fold',
    columns: [
      ...['Fold', 'Sentences', 'Tokens'].map((title) => ({ title, digits: 0 })),
      { title: 'Accuracy, %', digits: 2 },
    ],
    rows: byFold.map((result) => Object.values(result)),
  };
  const { figures, summary, notes = [], tables = [], breakdowns } = score('tag', gold, predictions, options);
  return {
    figures: { ...figures, folds, deviation },
    summary: `${summary}, by ${folds}-fold cross-validation`,
    notes: [
      ...notes,
      `Each sentence was tagged by a model that had not seen it. The folds’ accuracies have a standard deviation of ${deviation.toFixed(2)}.`,
    ],
    tables: [...tables, table],
    breakdowns: { ...breakdowns, byFold },
  };
}
