import type { GrammarCounts } from '../treebank/count-rules';
import type { PackedCounts } from './packed';
import type { Skeleton } from './skeleton';

/** All that a latent parser keeps of its treebank. */
export interface LatentModelData {
  /** That of the first grammar. */
  seed: number;
  skeleton: Skeleton;
  /** By entry of the skeleton. */
  entryCounts: Int32Array;
  grammars: PackedCounts[];
  /** A Markovised grammar, which can glue together what no rule joins. */
  fallback: GrammarCounts;
}
