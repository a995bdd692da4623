import { UserError } from '../util/errors';
import { canonical } from '../text/spelling';
import type { Tree } from '../corpus/tree';
import type { Verb } from '../../protocol/request-parts';
import type { ReportTable, ReportView } from '../../protocol/sequence-views';
import { withSpanScores } from './score-spans';
import type { Sentence } from '../corpus/sentence';
import type { Model, RunOptions } from '../interfaces/model';
import type { Monitor } from '../util/monitor';
import { scoreTags } from './tags/score-tags';
import { scoreTrees } from './trees/score-trees';

export interface Prediction {
  tags?: readonly (string | null)[];
  tree?: Tree;
  /** Whether each word is unknown, if the tagger can tell. */
  isUnknown?: readonly boolean[];
}

export interface Evaluation {
  /** Scores are percentages. In JSON, one that is infinite or does not exist is `null`. */
  figures: Record<string, number>;
  summary: string;
  /** What the reader should know about the figures, in whole sentences. */
  notes?: string[];
  tables?: ReportTable[];
  /** The rows of the tables that break the figures down. JSON output has them beside the figures. */
  breakdowns?: Record<string, object[]>;
}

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
