import type { Lattice } from './lattice';

interface PartialPath {
  logProbability: number;
  state: number;
  previous?: PartialPath;
}

/** Inserts a path into a sorted list of at most `count` paths. Returns whether the path was kept. */
function offer(best: PartialPath[], path: PartialPath, count: number): boolean {
  let at = best.length;
  while (at > 0 && best[at - 1].logProbability < path.logProbability) at--;
  if (at >= count || path.logProbability === -Infinity) return false;
  best.splice(at, 0, path);
  best.length = Math.min(best.length, count);
  return true;
}

/** Returns up to `count` likeliest paths, by Viterbi with that many paths kept for each node. */
export function bestPaths(lattice: Lattice, count: number): { states: number[]; logProbability: number }[] {
  const { columns, offsets, stop, transitions } = lattice;
  let into: PartialPath[][] = [[{ logProbability: 0, state: transitions.boundary }]];
  for (let position = 0; position < stop; position++) {
    const { tags, emissions } = columns[position + 1];
    const [current, next] = [
      into,
      Array.from({ length: offsets[position + 2] - offsets[position + 1] }, (): PartialPath[] => []),
    ];
    lattice.forEachNode(position, (node, tag, _history, row) => {
      const first = lattice.firstSuccessor(position, tag) - offsets[position + 1];
      tags.forEach((state, at) => {
        for (const previous of current[node - offsets[position]]) {
          const logProbability = previous.logProbability + row[state] + emissions[at];
          if (!offer(next[first + at], { logProbability, state, previous }, count)) break;
        }
      });
    });
    into = next;
  }
  const complete: PartialPath[] = [];
  for (const path of into.flat()) offer(complete, path, count);
  return complete.map(({ logProbability, previous }) => {
    const states: number[] = [];
    for (let step = previous; step?.previous; step = step.previous) states.push(step.state);
    return { states: states.reverse(), logProbability };
  });
}
