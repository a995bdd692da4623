import { countsOfStates, NONE, sourcesOf, visitsOf, type AutomatonCounts, type CountedState } from './counts';

const xLnX = (x: number): number => (x === 0 ? 0 : x * Math.log(x));
const X_LN_X = new Float64Array(4096).map((_, x) => xLnX(x));

/** Returns how much Σ c ln c grows when two counts are added together. */
function pooling(a: number, b: number): number {
  return a + b < X_LN_X.length ? X_LN_X[a + b] - X_LN_X[a] - X_LN_X[b] : xLnX(a + b) - xLnX(a) - xLnX(b);
}

/**
 * A prefix tree whose states can be merged. The sample's log-likelihood is Σ c ln c over arcs and stops, minus Σ c ln c
 * over states. So a merge changes only the terms of the counts that it adds together, and its time is proportional to
 * the overlap of the two sides.
 */
export class Merger {
  readonly counts: Float64Array;
  readonly targets: Int32Array;
  readonly owners: Int32Array;
  readonly symbols: Int32Array;
  readonly stops: Float64Array;
  readonly visits: Float64Array;
  /** Each state's arcs are a linked list. */
  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  /**
   * A hash table of arcs by owner and symbol, with linear probing. A moved arc leaves a stale slot, which is harmless.
   */
  private readonly slots: Int32Array;
  private usedSlots = 0;

  // These flat arrays record what the last fold did, so that it can be undone.
  /** Pairs of a kept state and the state that it absorbed. */
  private readonly pooledStates: number[] = [];
  private readonly pooledArcs: number[] = [];
  /** Four numbers for each moved arc: the arc, its former owner and next arc, and its new slot. */
  private readonly movedArcs: number[] = [];
  private pooledStatesEnd = 0;
  private pooledArcsEnd = 0;
  private movedArcsEnd = 0;

  constructor(tree: AutomatonCounts) {
    this.counts = tree.counts.slice();
    this.targets = tree.targets.slice();
    this.owners = sourcesOf(tree);
    this.symbols = tree.symbols;
    this.stops = tree.stops.slice();
    this.visits = visitsOf(tree);
    this.firstArc = tree.firstArc.slice(0, -1).map((arc, state) => (arc < tree.firstArc[state + 1] ? arc : NONE));
    this.nextArc = this.owners.map((owner, arc) => (arc + 1 < tree.firstArc[owner + 1] ? arc + 1 : NONE));
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(4 * tree.stops.length)));
    this.indexArcs();
  }

  arcsOf(state: number): number[] {
    const arcs = [];
    for (let arc = this.firstArc[state]; arc !== NONE; arc = this.nextArc[arc]) arcs.push(arc);
    return arcs;
  }

  /** The nats of log-likelihood that `merge` would lose, for each state that it would remove. */
  costPerState(arc: number, kept: number): number {
    const absorbed = this.targets[arc];
    const cost = this.fold(arc, kept) / (this.pooledStatesEnd / 2);
    this.undo(arc, absorbed);
    return cost;
  }

  /**
   * Merges the subtree that `arc` leads to into `kept`. Returns the number of states removed, the arcs whose counts
   * grew, and the arcs that moved to another state.
   */
  merge(arc: number, kept: number): { removed: number; grown: number[]; moved: number[] } {
    this.fold(arc, kept);
    const [grown, moved]: number[][] = [[], []];
    for (let at = 0; at < this.pooledArcsEnd; at += 2) grown.push(this.pooledArcs[at]);
    for (let at = 0; at < this.movedArcsEnd; at += 4) moved.push(this.movedArcs[at]);
    this.usedSlots += moved.length;
    if (this.usedSlots > this.slots.length / 2) this.indexArcs();
    return { removed: this.pooledStatesEnd / 2, grown, moved };
  }

  /** The whole cost of merging two states that have no symbol in common. */
  stateLoss(kept: number, absorbed: number): number {
    const { visits, stops } = this;
    return pooling(visits[kept], visits[absorbed]) - pooling(stops[kept], stops[absorbed]);
  }

  /** Returns the remaining states, numbered breadth first. */
  finish(): AutomatonCounts {
    const numbers = new Map([[0, 0]]);
    const states: CountedState[] = [];
    for (const state of numbers.keys()) {
      const arcs = this.arcsOf(state).sort((a, b) => this.symbols[a] - this.symbols[b]);
      for (const arc of arcs) if (!numbers.has(this.targets[arc])) numbers.set(this.targets[arc], numbers.size);
      states.push({
        stops: this.stops[state],
        arcs: arcs.map((arc) => [this.symbols[arc], numbers.get(this.targets[arc])!, this.counts[arc]]),
      });
    }
    return countsOfStates(states);
  }

  private indexArcs(): void {
    this.slots.fill(NONE);
    this.owners.forEach((owner, arc) => (this.slots[this.slotOf(owner, this.symbols[arc])] = arc));
    this.usedSlots = this.owners.length;
  }

  /** The slot that holds this arc, or the free one where it belongs. */
  private slotOf(state: number, symbol: number): number {
    const { slots, owners, symbols } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(state, 0x9e3779b1) ^ Math.imul(symbol, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const arc = slots[slot];
      if (arc === NONE || (owners[arc] === state && symbols[arc] === symbol)) return slot;
    }
  }

  /** Merges two states, and then the further states needed to stay deterministic. Returns the log-likelihood lost. */
  private fold(entry: number, into: number): number {
    const { pooledStates, pooledArcs, movedArcs, counts, targets, owners, firstArc, nextArc, slots } = this;
    let [statesEnd, arcsEnd, movedEnd, loss] = [2, 0, 0, 0];
    pooledStates[0] = into;
    pooledStates[1] = targets[entry];
    targets[entry] = into;
    for (let at = 0; at < statesEnd; at += 2) {
      const kept = pooledStates[at];
      const absorbed = pooledStates[at + 1];
      loss += this.stateLoss(kept, absorbed);
      this.visits[kept] += this.visits[absorbed];
      this.stops[kept] += this.stops[absorbed];
      for (let arc = firstArc[absorbed], next; arc !== NONE; arc = next) {
        next = nextArc[arc];
        const slot = this.slotOf(kept, this.symbols[arc]);
        const twin = slots[slot];
        if (twin === NONE) {
          movedArcs[movedEnd++] = arc;
          movedArcs[movedEnd++] = absorbed;
          movedArcs[movedEnd++] = next;
          movedArcs[movedEnd++] = slot;
          slots[slot] = arc;
          owners[arc] = kept;
          nextArc[arc] = firstArc[kept];
          firstArc[kept] = arc;
        } else {
          loss -= pooling(counts[twin], counts[arc]);
          counts[twin] += counts[arc];
          pooledArcs[arcsEnd++] = twin;
          pooledArcs[arcsEnd++] = arc;
          pooledStates[statesEnd++] = targets[twin];
          pooledStates[statesEnd++] = targets[arc];
        }
      }
    }
    this.pooledStatesEnd = statesEnd;
    this.pooledArcsEnd = arcsEnd;
    this.movedArcsEnd = movedEnd;
    return loss;
  }

  private undo(entry: number, target: number): void {
    const { pooledStates, pooledArcs, movedArcs, counts, visits, stops, owners, nextArc } = this;
    for (let at = this.movedArcsEnd - 4; at >= 0; at -= 4) {
      const arc = movedArcs[at];
      this.firstArc[owners[arc]] = nextArc[arc];
      owners[arc] = movedArcs[at + 1];
      nextArc[arc] = movedArcs[at + 2];
      this.slots[movedArcs[at + 3]] = NONE;
    }
    for (let at = 0; at < this.pooledArcsEnd; at += 2) counts[pooledArcs[at]] -= counts[pooledArcs[at + 1]];
    for (let at = 0; at < this.pooledStatesEnd; at += 2) {
      visits[pooledStates[at]] -= visits[pooledStates[at + 1]];
      stops[pooledStates[at]] -= stops[pooledStates[at + 1]];
    }
    this.targets[entry] = target;
  }
}
