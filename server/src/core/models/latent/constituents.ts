import type { Span } from '../../../protocol/sentence-views';
import { labelsOf, type Derivation } from './max-rule';
import type { LatentParse } from './parser';
import type { Skeleton } from './skeleton';

/** A treebank label over some words, with the best edge that builds it. */
export interface LatentConstituent extends Span {
  label: string;
  probability: number;
  item: number;
  edge: number;
  /** Its index among the nodes that the edge adds, from the top. */
  depth: number;
  /** Its preorder position in the best parse, if it is in that parse. */
  rank?: number;
}

export const constituentKey = ({ start, end, label }: Span & { label: string }): string => `${start} ${end} ${label}`;

/** Returns every labelled span that survived pruning, by `constituentKey`. */
export function constituentsOf(
  { forest, posteriors, best }: LatentParse,
  skeleton: Skeleton,
  bestParse: Derivation,
): Map<string, LatentConstituent> {
  const ranks = new Map(bestParse.edges.map((edge, rank) => [edge, rank]));
  const found = new Map<string, LatentConstituent>();
  for (let item = 0; item < forest.size; item++) {
    const [start, end] = [forest.starts[item], forest.ends[item]];
    for (let edge = forest.firstEdges[item]; edge < forest.firstEdges[item + 1]; edge++) {
      labelsOf(forest, skeleton, item, edge).forEach((label, depth) => {
        const [key, rank] = [constituentKey({ start, end, label }), ranks.get(edge)];
        const known = found.get(key);
        const probability = Math.min(1, (known?.probability ?? 0) + posteriors[edge]);
        const isBetter =
          !known || (known.rank === undefined && (rank !== undefined || best.through(edge) > best.through(known.edge)));
        if (isBetter) found.set(key, { label, start, end, probability, item, edge, depth, rank });
        else known.probability = probability;
      });
    }
  }
  return found;
}
