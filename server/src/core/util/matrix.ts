import { LimitError } from './errors';
import { logAdd, MIN_TRUSTED_SUM } from './log-space';

const MAX_CYCLE_SIZE = 2000;
const MIN_PIVOT = 1e-13;

export function squareMatrix(size: number): Float64Array {
  if (size > MAX_CYCLE_SIZE) {
    throw new LimitError(`${size} symbols form one cycle of rules, past the limit of ${MAX_CYCLE_SIZE}.`);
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
    if (!(escape > MIN_PIVOT)) return false;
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

/** The summed weight of all paths between each pair of members of a cycle. Only `logs` can hold very small weights. */
export interface Closure {
  values: Float64Array;
  logs: Float64Array;
}

/** Like `sumPowers`, for a matrix of logarithms whose series is known to converge. */
function sumPowersInLogs(logs: Float64Array, size: number): void {
  for (let pivot = 0; pivot < size; pivot++) {
    const pivotRow = pivot * size;
    const escape = Math.log1p(-Math.exp(logs[pivotRow + pivot]));
    logs[pivotRow + pivot] = 0;
    const columns: number[] = [];
    for (let column = 0; column < size; column++)
      if ((logs[pivotRow + column] -= escape) > -Infinity) columns.push(column);
    for (let row = 0; row < size * size; row += size) {
      const factor = logs[row + pivot];
      if (row === pivotRow || factor === -Infinity) continue;
      logs[row + pivot] = -Infinity;
      for (const column of columns) logs[row + column] = logAdd(logs[row + column], factor + logs[pivotRow + column]);
    }
  }
}

/**
 * Returns I + M + M² + … for the matrix M of one cycle, or `null` if the series diverges. `edges` has the entries of M
 * as natural logarithms.
 */
export function closureOf(
  size: number,
  edges: readonly { row: number; column: number; log: number }[],
): Closure | null {
  const values = squareMatrix(size);
  for (const { row, column, log } of edges) values[row * size + column] += Math.exp(log);
  if (!sumPowers(values, size)) return null;
  // Within a cycle there is a path between any two members, so a zero here is an underflow too.
  if (values.every((value) => value > MIN_TRUSTED_SUM)) return { values, logs: values.map(Math.log) };
  const logs = squareMatrix(size).fill(-Infinity);
  for (const { row, column, log } of edges) logs[row * size + column] = logAdd(logs[row * size + column], log);
  sumPowersInLogs(logs, size);
  return { values: logs.map(Math.exp), logs };
}
