/** Numbers in [0, 1) from a 32-bit linear congruential generator: the same on every machine. */
export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export function shuffle<Item>(items: Item[], random: () => number): void {
  for (let last = items.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [items[last], items[other]] = [items[other], items[last]];
  }
}

/** Draws an index in proportion to its weight. Returns -1 if all weights are zero. */
export function drawIndex(weights: Float64Array | readonly number[], random: () => number): number {
  let total = 0;
  for (const weight of weights) total += weight;
  let rest = random() * total;
  const index = weights.findIndex((weight) => (rest -= weight) < 0);
  return index >= 0 ? index : weights.findLastIndex((weight) => weight > 0);
}
