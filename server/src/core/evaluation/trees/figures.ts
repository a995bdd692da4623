import { f1Of, percent } from '../shares';
import type { BracketCounts, SentenceScore } from './bracket-score';

export type TreeFigures = Record<
  | 'precision'
  | 'recall'
  | 'f1'
  | 'sentences'
  | 'unparsed'
  | 'exactMatch'
  | 'averageCrossing'
  | 'noCrossing'
  | 'twoOrFewerCrossing'
  | 'tagAccuracy'
  | 'matchedBrackets'
  | 'goldBrackets'
  | 'predictedBrackets',
  number
>;

/**
 * Totals the scores. A sentence without a parse has no crossing brackets, but it counts against every percentage, so
 * that failing to parse never improves one.
 */
export function figuresOf(scores: readonly SentenceScore[]): TreeFigures {
  const sum = (key: keyof BracketCounts | 'crossing' | 'tokens' | 'correctTags'): number =>
    scores.reduce((total, score) => total + score[key], 0);
  const parsed = scores.filter(({ isParsed }) => isParsed);
  const share = (holds: (score: SentenceScore) => boolean): number =>
    percent(parsed.filter(holds).length, scores.length);
  const [matched, gold, predicted] = [sum('matched'), sum('gold'), sum('predicted')];
  return {
    precision: percent(matched, predicted),
    recall: percent(matched, gold),
    f1: f1Of({ matched, gold, predicted }),
    sentences: scores.length,
    unparsed: scores.length - parsed.length,
    exactMatch: share(({ missed, extra }) => missed.length + extra.length === 0),
    averageCrossing: sum('crossing') / parsed.length,
    noCrossing: share(({ crossing }) => crossing === 0),
    twoOrFewerCrossing: share(({ crossing }) => crossing <= 2),
    tagAccuracy: percent(sum('correctTags'), sum('tokens')),
    matchedBrackets: matched,
    goldBrackets: gold,
    predictedBrackets: predicted,
  };
}
