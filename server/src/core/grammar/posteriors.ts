import type { Span } from '../../protocol/sentence-views';
import { share } from '../util/log-space';
import { increment } from '../util/names';
import type { Chart } from './chart';

export interface Tables {
  insides: Float64Array;
  outsides: Float64Array;
  /** ln P(sentence). */
  total: number;
}

/** By label, the posterior of a node over a span. The symbols that refine one label add up, to at most 1. */
export function labelPosteriors(
  chart: Chart,
  { insides, outsides, total }: Tables,
  { start, end }: Span,
): Map<string, number> {
  const posteriors = new Map<string, number>();
  const cell = chart.cell(start, end);
  for (let item = chart.firstItem[cell]; item < chart.endItem[cell]; item++) {
    const label = chart.grammar.labelOf(chart.symbols[item]);
    if (label !== null) increment(posteriors, label, share(insides[item] + outsides[item], total));
  }
  for (const [label, sum] of posteriors) posteriors.set(label, Math.min(1, sum));
  return posteriors;
}

/** Returns every labelled span with a posterior of `minPosterior` or more, from left to right and the longest first. */
export function constituentPosteriors(
  chart: Chart,
  tables: Tables,
  minPosterior: number,
): (Span & { label: string; probability: number })[] {
  const found = [];
  for (let start = 0; start < chart.length; start++) {
    for (let end = chart.length; end > start; end--) {
      for (const [label, probability] of labelPosteriors(chart, tables, { start, end }))
        if (probability >= minPosterior) found.push({ label, start, end, probability });
    }
  }
  return found;
}
