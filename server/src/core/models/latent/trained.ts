import type { GrammarCounts } from '../pcfg/count-rules';
import type { PackedCounts } from './packed';
import type { Skeleton } from './skeleton';

/** The data of a trained latent parser. */
export interface LatentModelData {
  /** The random seed of the first grammar. */
  seed: number;
  skeleton: Skeleton;
  /** The count of each entry of the skeleton. */
  entryCounts: Int32Array;
  grammars: PackedCounts[];
  /** A Markovised grammar for sentences that no rules join. It can glue pieces together. */
  fallback: GrammarCounts;
}
