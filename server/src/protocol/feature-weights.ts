import { counted } from './numbers';
import type { FeatureWeights } from './sentence-views';

export interface WeightRow {
  text: string;
  weight: number;
}

/** Writes a weight with its sign and two decimals. */
export function formatWeight(weight: number): string {
  const digits = Math.abs(weight).toFixed(2);
  return digits === '0.00' ? digits : `${weight < 0 ? '−' : '+'}${digits}`;
}

/**
 * Lists the `limit` heaviest features, and the others as one row. The running total is rounded, and not each weight,
 * so that the rows add up to the score exactly as they are printed.
 */
export function weightRows(features: FeatureWeights, limit = Infinity): { rows: WeightRow[]; score: number } {
  const shown = features.shown.slice(0, limit);
  const others = features.omitted + features.shown.length - shown.length;
  let [total, hundredths] = [0, 0];
  const rows = shown.map(({ text, weight }) => {
    const before = hundredths;
    total += weight;
    hundredths = Math.round(total * 100);
    return { text, weight: (hundredths - before) / 100 };
  });
  if (others === 0) return { rows, score: hundredths / 100 };
  const score = Math.round(features.score * 100);
  const rest = { text: counted(others, 'lighter feature'), weight: (score - hundredths) / 100 };
  return { rows: [...rows, rest], score: score / 100 };
}
