import { logAdd, logSum } from '../util/log-space';
import type { Lattice } from './lattice';

/**
 * α(0, start, start) = 1        α(i, u, v) = Σ over t of α(i − 1, t, u) q(v | t, u) e(xᵢ | v)
 *
 * Returns ln α for each node, and ln P(sentence).
 */
export function forward(lattice: Lattice): { alpha: Float64Array; total: number } {
  const alpha = new Float64Array(lattice.size).fill(-Infinity);
  alpha[0] = 0;
  for (let position = 0; position < lattice.stop; position++) {
    const { tags, emissions } = lattice.columns[position + 1];
    lattice.forEachNode(position, (node, tag, _history, row) => {
      const successor = lattice.firstSuccessor(position, tag);
      for (let next = 0; next < tags.length; next++) {
        alpha[successor + next] = logAdd(alpha[successor + next], alpha[node] + row[tags[next]] + emissions[next]);
      }
    });
  }
  return { alpha, total: logSum(alpha.subarray(lattice.offsets[lattice.stop])) };
}

/**
 * β(n + 1, u, stop) = 1        β(i, u, v) = Σ over w of q(w | u, v) e(xᵢ₊₁ | w) β(i + 1, v, w)
 *
 * Returns ln β for each node. The value of node 0 is ln P(sentence).
 */
export function backward(lattice: Lattice): Float64Array {
  const beta = new Float64Array(lattice.size).fill(-Infinity, 0, lattice.offsets[lattice.stop]);
  for (let position = lattice.stop - 1; position >= 0; position--) {
    const { tags, emissions } = lattice.columns[position + 1];
    lattice.forEachNode(position, (node, tag, _history, row) => {
      const successor = lattice.firstSuccessor(position, tag);
      for (let next = 0; next < tags.length; next++) {
        beta[node] = logAdd(beta[node], row[tags[next]] + emissions[next] + beta[successor + next]);
      }
    });
  }
  return beta;
}
