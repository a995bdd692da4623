/** A binary heap of arcs: the highest count first, and among equals the lowest arc. */
export class ArcQueue {
  private readonly arcs: number[] = [];
  private readonly counts: number[] = [];

  push(arc: number, count: number): void {
    let at = this.arcs.push(arc) - 1;
    this.counts.push(count);
    for (; at > 0 && this.precedes(at, (at - 1) >> 1); at = (at - 1) >> 1) this.swap(at, (at - 1) >> 1);
  }

  pop(): number | undefined {
    if (this.arcs.length === 0) return undefined;
    this.swap(0, this.arcs.length - 1);
    const first = this.arcs.pop();
    this.counts.pop();
    for (let at = 0, child = 1; child < this.arcs.length; at = child, child = 2 * at + 1) {
      if (child + 1 < this.arcs.length && this.precedes(child + 1, child)) child++;
      if (!this.precedes(child, at)) break;
      this.swap(at, child);
    }
    return first;
  }

  private precedes(a: number, b: number): boolean {
    return (this.counts[b] - this.counts[a] || this.arcs[a] - this.arcs[b]) < 0;
  }

  private swap(a: number, b: number): void {
    const { arcs, counts } = this;
    [arcs[a], arcs[b], counts[a], counts[b]] = [arcs[b], arcs[a], counts[b], counts[a]];
  }
}
