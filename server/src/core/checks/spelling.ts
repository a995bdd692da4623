import { distance } from 'fastest-levenshtein';

/** The candidates that `name` is most likely a typo for. They differ in case, by a swap, or by a letter or two. */
export function nearestNames(name: string, candidates: readonly string[]): string[] {
  const lower = name.toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  let allowed = name.length > 5 ? 2 : name.length > 1 ? 1 : 0;
  let nearest: string[] = [];
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > allowed) continue;
    const other = candidate.toLowerCase();
    let apart = distance(lower, other);
    if (apart === 2 && letters(lower) === letters(other)) apart = 1;
    if (apart < allowed) [allowed, nearest] = [apart, []];
    if (apart === allowed) nearest.push(candidate);
  }
  return nearest;
}
