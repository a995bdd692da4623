/** A weight is a whole number of these, so that a saved model gives exactly what the trained one gave. */
export const WEIGHT_UNIT = 1 / 128;

/** The weights of a trained CRF, in `WEIGHT_UNIT`. Most features matter to only a few tags, so their rows are sparse. */
export interface Weights {
  /** The hash of each feature. */
  hashes: Int32Array;
  /** Where each feature's entries begin, and then the number of entries. */
  starts: Int32Array;
  /** Pairs of a tag and its weight. */
  entries: Int16Array;
  /** A square matrix, by previous tag and tag. Its last row is for the start, and its last column for the end. */
  transitions: Int16Array;
}
