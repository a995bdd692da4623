import { formatCount } from '../protocol/numbers';

/** Formats a share as `62%` or `0.4%`. A share that is only close to 1 or 0 never shows as 100% or 0%. */
export function percentage(share: number): string {
  if (share < 0.001) return '<0.1%';
  if (share > 0.99) return share > 1 - 1e-9 ? '100%' : '>99%';
  return `${(100 * share).toFixed(share < 0.01 ? 1 : 0)}%`;
}

export function commonest(counts: Iterable<readonly [string, number]>): (readonly [string, number])[] {
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** Formats the `maxCount` commonest items as `the 120 · a 75 · …`. */
export function countList(counts: Iterable<readonly [string, number]>, maxCount: number): string {
  const top: (readonly [string, number])[] = [];
  for (const entry of counts) {
    if (top.length > maxCount && entry[1] <= top[maxCount][1]) continue;
    top.splice(top.findLastIndex(([, count]) => count >= entry[1]) + 1, 0, entry);
    top.length = Math.min(top.length, maxCount + 1);
  }
  return top.map(([name, count], index) => (index < maxCount ? `${name} ${formatCount(count)}` : '…')).join(' · ');
}

/** Joins the notes that are present into one. It returns `undefined` if there are none. */
export function joinedNotes(...notes: (string | undefined)[]): string | undefined {
  return notes.filter(Boolean).join(' ') || undefined;
}
