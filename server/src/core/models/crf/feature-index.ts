/** Gives each feature's hash the next id. It is a hash table with open addressing, several times faster than a `Map`. */
export class FeatureIndex {
  /** The hashes by id. */
  readonly hashes: number[] = [];
  /** Pairs of a hash and its id plus 1. An empty slot has zeros. */
  private slots = new Int32Array(2048);

  /** Returns the id of a hash, or -1. */
  find(hash: number): number {
    return this.slots[this.slotOf(hash) + 1] - 1;
  }

  intern(hash: number): number {
    const slot = this.slotOf(hash);
    if (this.slots[slot + 1] > 0) return this.slots[slot + 1] - 1;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.hashes.push(hash);
    if (4 * this.hashes.length > this.slots.length) this.grow();
    return this.hashes.length - 1;
  }

  private slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    this.hashes.forEach((hash, id) => {
      const slot = this.slotOf(hash);
      this.slots[slot] = hash;
      this.slots[slot + 1] = id + 1;
    });
  }
}
