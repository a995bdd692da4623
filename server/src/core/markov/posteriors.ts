import { share } from '../util/log-space';
import { backward, forward } from './forward-backward';
import type { Lattice } from './lattice';

export interface TagChance {
  tag: string;
  /** P(the word bears this tag | the sentence). */
  posterior: number;
}

/** Returns each word's candidate tags, likeliest first. `total` is ln P(sentence). */
export function tagPosteriors(
  lattice: Lattice,
  tagNames: readonly string[],
): { chances: TagChance[][]; total: number } {
  const { alpha, total } = forward(lattice);
  const beta = backward(lattice);
  const chances = lattice.columns.slice(1, lattice.stop).map(({ tags }, index) => {
    const column = tags.map((tag) => ({ tag: tagNames[tag], posterior: 0 }));
    lattice.forEachNode(index + 1, (node, tag) => (column[tag].posterior += share(alpha[node] + beta[node], total)));
    return column.sort((a, b) => b.posterior - a.posterior);
  });
  return { chances, total };
}
