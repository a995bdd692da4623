import { LimitError } from './errors';

const LARGEST_CYCLE = 2000;
const SMALLEST_PIVOT = 1e-13;

export function squareMatrix(size: number): Float64Array {
  if (size > LARGEST_CYCLE) {
    throw new LimitError(`${size} symbols form one cycle of rules, past the limit of ${LARGEST_CYCLE}.`);
  }
  return new Float64Array(size * size);
}

/**
 * Turns a non-negative square matrix M into I + M + M² + …, in place, by Kleene's elimination.
 * Returns false where the series diverges.
 */
export function sumPowers(matrix: Float64Array, size: number): boolean {
  for (let pivot = 0; pivot < size; pivot++) {
    const pivotRow = pivot * size;
    const escape = 1 - matrix[pivotRow + pivot];
    if (!(escape > SMALLEST_PIVOT)) return false;
    matrix[pivotRow + pivot] = 1;
    for (let column = 0; column < size; column++) matrix[pivotRow + column] /= escape;
    for (let row = 0; row < size * size; row += size) {
      const factor = matrix[row + pivot];
      if (row === pivotRow || factor === 0) continue;
      matrix[row + pivot] = 0;
      for (let column = 0; column < size; column++) matrix[row + column] += factor * matrix[pivotRow + column];
    }
  }
  return true;
}
