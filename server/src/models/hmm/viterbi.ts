import type { Lattice } from './lattice';

export interface BestPath {
  /** One state per word, or `null` where every path has probability zero. */
  states: number[] | null;
  logProbability: number;
}

export interface ViterbiTable {
  scores: Float64Array;
  /** For each node, the node before it on its best path. */
  previous: Int32Array;
}

export function viterbiTable(size: number): ViterbiTable {
  return { scores: new Float64Array(size), previous: new Int32Array(size) };
}

/** Allocating typed arrays costs more than tagging a sentence, so sentences that fit share these. */
const sharedTable = viterbiTable(1 << 16);

/**
 * δ(0, start, start) = 1        δ(i, u, v) = max over t of δ(i − 1, t, u) q(v | t, u) e(xᵢ | v)
 *
 * Exact over the lattice, with no beam. Pass a `table` to keep δ.
 */
export function viterbi(lattice: Lattice, table?: ViterbiTable): BestPath {
  const { columns, offsets, stop, transitions, size } = lattice;
  const { scores, previous } = table ?? (size <= sharedTable.scores.length ? sharedTable : viterbiTable(size));
  scores.fill(-Infinity, 0, size);
  scores[0] = 0;

  for (let position = 0; position < stop; position++) {
    const histories = lattice.histories(position);
    const { tags } = columns[position];
    const { tags: nextTags, emissions } = columns[position + 1];
    for (let tag = 0; tag < tags.length; tag++) {
      const successor = lattice.firstSuccessor(position, tag);
      for (
        let history = 0, node = offsets[position] + tag;
        history < histories.length;
        history++, node += tags.length
      ) {
        const score = scores[node];
        const row = transitions.row(histories[history], tags[tag]);
        for (let next = 0; next < nextTags.length; next++) {
          const extended = score + row[nextTags[next]] + emissions[next];
          if (extended > scores[successor + next]) {
            scores[successor + next] = extended;
            previous[successor + next] = node;
          }
        }
      }
    }
  }

  let node = offsets[stop];
  for (let other = node + 1; other < size; other++) if (scores[other] > scores[node]) node = other;
  if (node === size || scores[node] === -Infinity) return { states: null, logProbability: -Infinity };
  const logProbability = scores[node];
  const states = new Array<number>(stop - 1);
  for (let position = stop - 1; position > 0; position--) {
    node = previous[node];
    const { tags } = columns[position];
    states[position - 1] = tags[(node - offsets[position]) % tags.length];
  }
  return { states, logProbability };
}
