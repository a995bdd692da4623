import { requireCapability } from '../interfaces/capabilities';
import type { Decoded, Model, RunOptions } from '../interfaces/model';
import { UserError } from '../util/errors';
import type { ParseResult, ScoreResult, TagResult } from './types';

/** The highest values of the options `best` and `maxWords`. */
export const [MAX_BEST, MAX_WORDS] = [10_000, 5000];

export function scoreRow(model: Model, words: string[], options: RunOptions): ScoreResult {
  requireCapability(model, 'score');
  return { words, ...model.score({ words }, options) };
}

/** Refuses a result that lacks the `best` analyses that were asked for. */
export function requireRanking({ output, ranked }: Decoded, { best }: Pick<RunOptions, 'best'>): void {
  if (best && output !== null && !ranked) throw new UserError('this model does not rank its analyses');
}

/** Returns the row of a tagged or parsed sentence. Some of its members may be `undefined`. */
export function decodedRow(decoded: Decoded, { best }: Pick<RunOptions, 'best'>): TagResult | ParseResult {
  const ranked = decoded.ranked?.map(({ output: tree, tags, log10 }) => (tags ? { tags, log10 } : { tree, log10 }));
  return { ...decoded.details(), best: best && (ranked ?? []) } as TagResult | ParseResult;
}
