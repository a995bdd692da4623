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
  return { scores: new Float64Array(size).fill(-Infinity), previous: new Int32Array(size) };
}

const NO_PATH: BestPath = { states: null, logProbability: -Infinity };

/** Allocating typed arrays costs more than tagging a sentence, so sentences that fit share these. */
const sharedTable = viterbiTable(1 << 16);

/**
 * δ(0, start, start) = 1        δ(i, u, v) = max over t of δ(i − 1, t, u) q(v | t, u) e(xᵢ | v)
 *
 * The search is exact over the lattice, with no beam. Pass a `table` to keep δ.
 */
export function viterbi(lattice: Lattice, table?: ViterbiTable): BestPath {
  const { columns, offsets, stop, transitions, size } = lattice;
  const { scores, previous } = table ?? (size <= sharedTable.scores.length ? sharedTable : viterbiTable(size));
  const isTrigram = transitions.order === 3;
  scores[0] = 0;

  // The first history of a tag writes its successors and the others compete with it, so no table needs clearing.
  let histories = columns[0].tags;
  let tags = histories;
  for (let position = 0; position < stop; position++) {
    const { tags: nextTags, emissions } = columns[position + 1];
    const width = tags.length;
    const nextWidth = nextTags.length;
    const historyCount = histories.length;
    if (nextWidth === 0) return NO_PATH;
    for (let tag = 0; tag < width; tag++) {
      const successor = offsets[position + 1] + (isTrigram ? tag * nextWidth : 0);
      let isFirst = isTrigram || tag === 0;
      for (let history = 0, node = offsets[position] + tag; history < historyCount; history++, node += width) {
        const score = scores[node];
        const row = transitions.row(histories[history], tags[tag]);
        for (let next = 0; next < nextWidth; next++) {
          const extended = score + row[nextTags[next]] + emissions[next];
          if (isFirst || extended > scores[successor + next]) {
            scores[successor + next] = extended;
            previous[successor + next] = node;
          }
        }
        isFirst = false;
      }
    }
    if (isTrigram) histories = tags;
    tags = nextTags;
  }

  let node = offsets[stop];
  for (let other = node + 1; other < size; other++) if (scores[other] > scores[node]) node = other;
  if (scores[node] === -Infinity) return NO_PATH;
  const logProbability = scores[node];
  const states = new Array<number>(stop - 1);
  for (let position = stop - 1; position > 0; position--) {
    node = previous[node];
    const { tags } = columns[position];
    states[position - 1] = tags[(node - offsets[position]) % tags.length];
  }
  return { states, logProbability };
}
