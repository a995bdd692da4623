import type { Measure } from '../../../protocol/collocations';
import { logChiSquareTail, logStudentTail } from './tails';

/**
 * Marginal counts, indexed by a bit set of positions: how many of all pairs or triples have the candidate's words in
 * those positions. For a pair they are [N, c₁, c₂, c₁₂].
 */
export type Margins = readonly number[];

export type Association = Exclude<Measure, 'offset'>;

export interface Candidate {
  /** Word ids. */
  words: number[];
  margins: Margins;
}

export const countOf = (margins: Margins): number => margins[margins.length - 1];

/** The expected count of a cell if the words were independent. The bits of `cell` mark the positions that match. */
export function expectedCount(margins: Margins, cell = margins.length - 1): number {
  const total = margins[0];
  let expected = total;
  for (let place = 1; place < margins.length; place *= 2)
    expected = (expected * (cell & place ? margins[place] : total - margins[place])) / total;
  return expected;
}

/** Sums over the contingency table, whose cells come from the margins by inclusion and exclusion. */
function sumOverCells(margins: Margins, term: (observed: number, expected: number) => number): number {
  const cells = [...margins];
  for (let place = 1; place < cells.length; place *= 2)
    for (let cell = 0; cell < cells.length; cell++) if (!(cell & place)) cells[cell] -= cells[cell | place];
  return cells.reduce((sum, observed, cell) => {
    const expected = expectedCount(margins, cell);
    return expected > 0 ? sum + term(observed, expected) : sum;
  }, 0);
}

/** A position that always has the same word gives no information. If fewer than two vary, the table is degenerate. */
function degreesOfFreedom(margins: Margins): 0 | 1 | 4 {
  let varying = 0;
  for (let place = 1; place < margins.length; place *= 2) if (margins[place] < margins[0]) varying++;
  return varying === 3 ? 4 : varying === 2 ? 1 : 0;
}

/**
 * With O observed and E expected:
 *
 *     t = (O − E) / √O      PMI = log₂ (O / E)      χ² = Σ (O − E)² / E      −2 ln λ = 2 Σ O ln (O / E)
 *
 * The sums run over all cells. A degenerate table scores 0.
 */
export function associationScore(measure: Association, margins: Margins): number {
  const count = countOf(margins);
  if (measure === 'frequency') return count;
  if (degreesOfFreedom(margins) === 0) return 0;
  switch (measure) {
    case 't':
      return (count - expectedCount(margins)) / Math.sqrt(count);
    case 'pmi':
      return Math.log2(count / expectedCount(margins));
    case 'chi-square':
      return sumOverCells(margins, (observed, expected) => (observed - expected) ** 2 / expected);
    case 'likelihood-ratio': {
      const term = (observed: number, expected: number): number =>
        observed > 0 ? observed * Math.log1p((observed - expected) / expected) : 0;
      return Math.max(0, 2 * sumOverCells(margins, term));
    }
  }
}

export function isTest(measure: Measure): boolean {
  return measure === 't' || measure === 'chi-square' || measure === 'likelihood-ratio';
}

/**
 * Returns ln of the probability of so high a score if the words were independent, or `undefined` if no test applies.
 */
export function logPValue(measure: Association, margins: Margins): number | undefined {
  const degrees = degreesOfFreedom(margins);
  if (degrees === 0 || !isTest(measure)) return undefined;
  const score = associationScore(measure, margins);
  return measure === 't' ? logStudentTail(score, margins[0] - 1) : logChiSquareTail(score, degrees);
}
