import type { Log10 } from '../../../server/src/protocol/sentence-views';
import type { WordScore, WordScoresView } from '../../../server/src/protocol/sequence-views';
import { largest } from '../common/geometry';
import { inlineNumber } from '../common/probabilities';
import type { Palette } from '../export/scene';

export type ScoredSentence = WordScoresView['sentences'][number];

export const SENTENCE_NAMES = ['First sentence', 'Second sentence'];

/** Sums in a different order differ by less than this. */
const ROUNDING = 1e-9;

/** How many powers of ten a full bar spans: enough for the least likely word of either sentence to have a bar. */
export function decadesOf({ sentences }: WordScoresView): number {
  const depths = sentences.flatMap(({ words }) => words.map(({ log10 }) => -(log10 ?? 0)));
  return Math.floor(largest(depths) + 0.1) + 1;
}

export function barShare(log10: Log10, decades: number): number {
  return log10 === null ? 0 : 1 + log10 / decades;
}

export function scaleNote(decades: number): string {
  return `Bars run from ${inlineNumber(-decades)} to 1, on a log scale`;
}

export function orderName({ order, isUnknown }: Pick<WordScore, 'order' | 'isUnknown'>): string {
  return isUnknown || order === 0 ? 'unknown' : `${order}-gram`;
}

const ORDER_COLOURS: (keyof Palette)[] = ['error', 'warning', 'success', 'accent', 'related', 'muted', 'text'];

export function orderColour({ order, isUnknown }: WordScore, palette: Palette): string {
  return palette[ORDER_COLOURS[isUnknown ? 0 : Math.min(order, ORDER_COLOURS.length - 1)]];
}

export function formatPerplexity(perplexity: number | null): string {
  return perplexity === null ? '∞' : perplexity.toFixed(2);
}

/** Which of two sentences is likelier, and by how much. */
export function verdictOf({ sentences }: WordScoresView): string | undefined {
  if (sentences.length < 2) return undefined;
  const [first, second] = sentences.map(({ log10 }) => log10 ?? -Infinity);
  if (first === -Infinity && second === -Infinity) return 'Both sentences have probability zero.';
  const difference = Math.abs(first - second);
  if (difference < ROUNDING) return 'The two sentences are equally likely.';
  const [winner, loser] = first > second ? ['first', 'second'] : ['second', 'first'];
  if (difference === Infinity) return `The ${winner} sentence is likelier: the ${loser} has probability zero.`;
  const ratio = inlineNumber(difference);
  if (ratio === '1') return `The ${winner} sentence is likelier, by less than 1%.`;
  return `The ${winner} sentence is ${ratio} times as likely as the ${loser}.`;
}
