import type { Verb } from '../../protocol/request-parts';
import type { ReportView } from '../../protocol/views';
import type { Sentence } from '../corpus/sentence';
import type { Evaluation, Prediction } from '../interfaces/evaluation';
import type { Model, RunOptions } from '../interfaces/model';
import { canonical } from '../text/spelling';
import { UserError } from '../util/errors';
import type { Monitor } from '../util/monitor';
import { withSpanScores } from './score-spans';
import { scoreTags } from './tags/score-tags';
import { scoreTrees } from './trees/score-trees';

export interface ScoreOptions {
  /** Whether to score tags such as `B-PER` only like any other tags, and not also as spans. */
  tokensOnly?: boolean;
}

export function score(
  verb: Verb,
  gold: readonly Sentence[],
  predictions: readonly Prediction[],
  { tokensOnly }: ScoreOptions = {},
): Evaluation {
  if (gold.length === 0) throw new UserError('it has no annotated sentence to score against');
  if (verb !== 'tag') return scoreTrees(gold, predictions);
  const byToken = scoreTags(gold, predictions);
  return tokensOnly ? byToken : withSpanScores(byToken, gold, predictions);
}

export function predict(model: Model, gold: readonly Sentence[], options: RunOptions, monitor: Monitor): Prediction[] {
  const report = (fraction: number): void => monitor.report({ message: 'Scoring', fraction });
  const sentences = gold.map(({ words }) => ({ words }));
  if (model.decodeAll) return model.decodeAll(sentences, { ...options, onProgress: report });
  return sentences.map((sentence, index) => {
    report(index / gold.length);
    const { tags, tree } = model.decode!(sentence, options);
    return { tags, tree, isUnknown: model.unknownAmong?.(sentence.words) };
  });
}

export function evaluateModel(
  model: Model,
  gold: readonly Sentence[],
  options: RunOptions & ScoreOptions,
  monitor: Monitor,
): Evaluation {
  return score(model.verb, gold, predict(model, gold, options, monitor), options);
}

export function haveSameWords(a: Sentence, b: Sentence): boolean {
  return a.words.length === b.words.length && a.words.every((word, at) => canonical(word) === canonical(b.words[at]));
}

export function evaluationReport(
  title: string,
  { summary, notes = [], tables = [] }: Evaluation,
  ...more: string[]
): ReportView {
  return { kind: 'report', title, paragraphs: [`${summary}.`, ...more, ...notes], tables };
}
