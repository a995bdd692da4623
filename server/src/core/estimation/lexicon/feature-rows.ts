const UNUSED = 0;
const SEEN_ONCE = -1;

/**
 * Numbers the features that occur twice or more: the others could only memorise a word.
 * An open hash table in typed arrays, since a `Map` of this size slows training noticeably.
 */
export class FeatureRows {
  size = 0;
  private readonly features: Int32Array;
  /** For each slot, its row plus 1, or `UNUSED` or `SEEN_ONCE`. */
  private readonly rows: Int32Array;

  constructor(featuresOfWords: readonly number[][]) {
    const total = featuresOfWords.reduce((sum, { length }) => sum + length, 0);
    this.features = new Int32Array(2 ** Math.ceil(Math.log2(total + 2)));
    this.rows = new Int32Array(this.features.length);
    for (const features of featuresOfWords) {
      for (const feature of features) {
        const slot = this.slotOf(feature);
        this.features[slot] = feature;
        if (this.rows[slot] <= UNUSED) this.rows[slot] = this.rows[slot] === UNUSED ? SEEN_ONCE : ++this.size;
      }
    }
  }

  /** Replaces features by their rows, in place, and drops those that have none. */
  toRows(features: number[]): number[] {
    let kept = 0;
    for (const feature of features) {
      const row = this.rows[this.slotOf(feature)];
      if (row > UNUSED) features[kept++] = row - 1;
    }
    features.length = kept;
    return features;
  }

  /** Finds a feature's slot. Features are already hashes, so they are not hashed again. */
  private slotOf(feature: number): number {
    const mask = this.rows.length - 1;
    let slot = feature & mask;
    while (this.rows[slot] !== UNUSED && this.features[slot] !== feature) slot = (slot + 1) & mask;
    return slot;
  }
}
