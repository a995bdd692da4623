import { emptyCounts, layoutOf, type LatentCounts, type LatentStates } from './layout';
import { START, type Skeleton } from './skeleton';

/** How far the halves of a split state are pushed apart, as a share of each count. */
const SPLIT_NOISE = 0.3;
const MERGED_SHARE = 0.5;

/** By symbol and state of the finer grammar, the state of the coarser one that holds it. */
type Ancestors = number[][];

/**
 * Visits each row of counts of a finer grammar together with the row of a coarser grammar that contains it. `share` is
 * the number of coarse counts divided by the number of fine counts in that block.
 */
function pairCounts(
  skeleton: Skeleton,
  [fine, coarse]: [LatentCounts, LatentCounts],
  ancestors: Ancestors,
  visit: (
    fine: Float32Array,
    fineAt: number,
    coarse: Float32Array,
    coarseAt: number,
    ancestors: number[],
    share: number,
  ) => void,
): void {
  const [from, to] = [layoutOf(skeleton, fine.lineages), layoutOf(skeleton, coarse.lineages)];
  const shareOf = (symbol: number): number => to.sizes[symbol] / from.sizes[symbol];
  skeleton.rules.forEach(({ parent, left, right }, rule) => {
    const share = shareOf(parent) * shareOf(left) * shareOf(right);
    let at = from.blockAt[rule];
    for (const a of ancestors[parent]) {
      for (const b of ancestors[left]) {
        const row = to.blockAt[rule] + (a * to.sizes[left] + b) * to.widths[right];
        visit(fine.rules, at, coarse.rules, row, ancestors[right], share);
        at += from.widths[right];
      }
    }
  });
  skeleton.entries.forEach(({ tag }, entry) =>
    visit(fine.words, from.entryAt[entry], coarse.words, to.entryAt[entry], ancestors[tag], shareOf(tag)),
  );
}

export function splitStates({ cycles, lineages }: LatentStates): LatentStates {
  return {
    cycles: cycles + 1,
    lineages: lineages.map((states, symbol) =>
      symbol <= START ? states : states.flatMap((lineage) => [2 * lineage, 2 * lineage + 1]),
    ),
  };
}

/** Divides each count among the split states, with a little noise. `split` must be all zeros. */
export function splitCounts(skeleton: Skeleton, counts: LatentCounts, split: LatentCounts, random: () => number): void {
  const ancestors = split.lineages.map((states) => states.map((_, state) => state >> 1));
  pairCounts(skeleton, [split, counts], ancestors, (fine, fineAt, coarse, coarseAt, holders, share) => {
    for (let state = 0; state < holders.length; state++) {
      const count = coarse[coarseAt + holders[state]];
      if (count > 0) fine[fineAt + state] = count * share * (1 + SPLIT_NOISE * (2 * random() - 1));
    }
  });
}

/** Adds up the states that `rename` gives the same lineage. */
function joinStates(
  skeleton: Skeleton,
  counts: LatentCounts,
  cycles: number,
  rename: (lineage: number, symbol: number, state: number) => number,
): LatentCounts {
  const renamed = counts.lineages.map((states, symbol) =>
    states.map((lineage, state) => rename(lineage, symbol, state)),
  );
  const joined = emptyCounts(
    skeleton,
    cycles,
    renamed.map((states) => [...new Set(states)]),
  );
  const ancestors = renamed.map((states, symbol) => states.map((lineage) => joined.lineages[symbol].indexOf(lineage)));
  pairCounts(skeleton, [counts, joined], ancestors, (fine, fineAt, coarse, coarseAt, holders) => {
    for (let state = 0; state < holders.length; state++) coarse[coarseAt + holders[state]] += fine[fineAt + state];
  });
  return joined;
}

/** Returns the same grammar with the splits of its later cycles undone (Petrov and Klein, 2007). */
export function project(skeleton: Skeleton, counts: LatentCounts, cycles: number): LatentCounts {
  if (cycles === counts.cycles) return counts;
  return joinStates(skeleton, counts, cycles, (lineage) => lineage >> (counts.cycles - cycles));
}

/** Undoes the half of the last splits that helped least. `losses` is by symbol and pair of states. */
export function mergeStates(skeleton: Skeleton, counts: LatentCounts, losses: readonly Float64Array[]): LatentCounts {
  const pairs = losses.flatMap((symbolLosses, symbol) =>
    [...symbolLosses].map((loss, pair) => ({ symbol, pair, loss })),
  );
  const isMerged = losses.map((symbolLosses) => new Uint8Array(symbolLosses.length));
  for (const { symbol, pair } of pairs
    .sort((a, b) => a.loss - b.loss)
    .slice(0, Math.floor(pairs.length * MERGED_SHARE)))
    isMerged[symbol][pair] = 1;
  return joinStates(skeleton, counts, counts.cycles, (lineage, symbol, state) =>
    isMerged[symbol][state >> 1] ? lineage & ~1 : lineage,
  );
}
