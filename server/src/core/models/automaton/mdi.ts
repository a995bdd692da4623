import { append } from '../../util/names';
import { ArcQueue } from './arc-queue';
import { NONE, total, type AutomatonCounts } from './counts';
import { Merger } from './merger';

/** The work between progress reports, counted in merges tried, each weighted by the candidate's visits. */
const WORK_PER_REPORT = 20_000;

class Inference {
  private readonly merger: Merger;
  /** The arcs from kept states to candidates. An arc is queued again whenever its count grows. */
  private readonly queue = new ArcQueue();
  private readonly kept: number[] = [];
  /** Each state's index in `kept` (its rank), or `NONE`. */
  private readonly ranks: Int32Array;
  /** By symbol, the ranks of the kept states that read it. */
  private readonly readers = new Map<number, number[]>();
  /** By rank, the last arc whose candidate was tried there. */
  private readonly triedFor: Int32Array;
  private removed = 0;
  private work = WORK_PER_REPORT;

  constructor(
    tree: AutomatonCounts,
    private readonly allowance: number,
    private readonly report?: (fraction: number) => void,
  ) {
    this.merger = new Merger(tree);
    this.ranks = new Int32Array(tree.stops.length).fill(NONE);
    this.triedFor = this.ranks.slice();
  }

  run(): AutomatonCounts {
    const { merger, queue, ranks } = this;
    this.keep(0);
    for (let arc = queue.pop(); arc !== undefined; arc = queue.pop()) {
      if (ranks[merger.targets[arc]] !== NONE) continue;
      const rank = this.cheapestRank(arc);
      if (rank === NONE) this.keep(merger.targets[arc]);
      else {
        const { removed, grown, moved } = merger.merge(arc, this.kept[rank]);
        this.removed += removed;
        for (const movedArc of moved) this.adopt(movedArc);
        for (const grownArc of grown) this.offer(grownArc);
      }
    }
    return merger.finish();
  }

  private keep(state: number): void {
    this.ranks[state] = this.kept.push(state) - 1;
    for (const arc of this.merger.arcsOf(state)) this.adopt(arc);
  }

  private adopt(arc: number): void {
    const rank = this.ranks[this.merger.owners[arc]];
    if (rank !== NONE) append(this.readers, this.merger.symbols[arc], rank);
    this.offer(arc);
  }

  private offer(arc: number): void {
    const { owners, targets, counts } = this.merger;
    if (this.ranks[owners[arc]] !== NONE && this.ranks[targets[arc]] === NONE) this.queue.push(arc, counts[arc]);
  }

  /**
   * Returns the rank of the kept state into which the arc's target merges at the lowest cost. Ties go to the lowest
   * rank. Returns `NONE` if no merge is allowed.
   */
  private cheapestRank(arc: number): number {
    const { merger, kept, triedFor } = this;
    const { visits, stops } = merger;
    const candidate = merger.targets[arc];
    let [best, lowest] = [NONE, this.allowance];
    const consider = (rank: number, cost: number): void => {
      if (cost > lowest || (cost === lowest && rank > best)) return;
      best = rank;
      lowest = cost;
    };

    for (const candidateArc of merger.arcsOf(candidate)) {
      for (const rank of this.readers.get(merger.symbols[candidateArc]) ?? []) {
        if (triedFor[rank] === arc) continue;
        triedFor[rank] = arc;
        this.spend(visits[candidate]);
        consider(rank, merger.costPerState(arc, kept[rank]));
      }
    }
    // The other kept states share no symbol with the candidate. Unless both can stop, the cost grows with the visits.
    const canStop = stops[candidate] > 0;
    let fewestVisits = Infinity;
    for (let rank = 0; rank < kept.length; rank++) {
      const state = kept[rank];
      if ((visits[state] >= fewestVisits && !(canStop && stops[state] > 0)) || triedFor[rank] === arc) continue;
      fewestVisits = Math.min(fewestVisits, visits[state]);
      consider(rank, merger.stateLoss(state, candidate));
    }
    this.spend(1 + kept.length / 100);
    return best;
  }

  private spend(work: number): void {
    if ((this.work += work) < WORK_PER_REPORT) return;
    this.work = 0;
    this.report?.((this.kept.length + this.removed) / this.ranks.length);
  }
}

/**
 * Minimal divergence inference (Thollard, 2000). A merge that turns A₁ into A₂ is allowed where
 * (D(A₀‖A₂) − D(A₀‖A₁)) / (|A₁| − |A₂|) < α, with the divergence from the prefix tree A₀ in nats per sentence.
 *
 * The states next to those already kept are taken in turn, the most visited first. Each goes into the kept state that
 * costs least, or else is kept itself. `report` is called with the fraction of the tree that is done, and may throw.
 */
export function mergeStates(
  tree: AutomatonCounts,
  alpha: number,
  report?: (fraction: number) => void,
): AutomatonCounts {
  return alpha === 0 ? tree : new Inference(tree, alpha * total(tree.stops), report).run();
}
