import type { BracketCounts } from './trees/bracket-score';

export const percent = (part: number, whole: number): number => (whole === 0 ? 0 : (100 * part) / whole);

export function f1Of({ matched, gold, predicted }: BracketCounts): number {
  return percent(2 * matched, gold + predicted);
}
