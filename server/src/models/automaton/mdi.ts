import { ArcQueue } from './arc-queue';
import { NONE, total, type AutomatonCounts } from './counts';
import { Merger } from './merger';

/** Pairs of states compared, each weighted by the sentences that pass through the candidate. */
const WORK_PER_REPORT = 50_000;

/**
 * Minimal divergence inference (Thollard, 2000). A merge that turns A₁ into A₂ is allowed where
 * (D(A₀‖A₂) − D(A₀‖A₁)) / (|A₁| − |A₂|) < α, with the divergence from the prefix tree A₀ in nats per sentence.
 *
 * The states next to those already kept are taken in turn, the most visited first. Each goes into the kept state that
 * costs least, or else is kept itself. `report` hears what share of the tree is settled, and may throw.
 */
export function mergeStates(
  tree: AutomatonCounts,
  alpha: number,
  report?: (fraction: number) => void,
): AutomatonCounts {
  if (alpha === 0) return tree;
  const allowed = alpha * total(tree.stops);
  const merger = new Merger(tree);
  const { counts, targets, owners } = merger;
  const kept: number[] = [];
  const isKept = new Uint8Array(tree.stops.length);
  const queue = new ArcQueue();
  const offer = (arc: number): void => {
    if (isKept[owners[arc]] && !isKept[targets[arc]]) queue.push(arc, counts[arc]);
  };
  const keep = (state: number): void => {
    kept.push(state);
    isKept[state] = 1;
    merger.arcsOf(state).forEach(offer);
  };

  keep(0);
  let [removed, work] = [0, WORK_PER_REPORT];
  for (let arc = queue.pop(); arc !== undefined; arc = queue.pop()) {
    // An arc is queued again whenever its count grows.
    if (isKept[targets[arc]]) continue;
    let [best, lowest] = [NONE, allowed];
    for (const state of kept) {
      if ((work += counts[arc]) >= WORK_PER_REPORT) {
        report?.((kept.length + removed) / isKept.length);
        work = 0;
      }
      const cost = merger.costPerState(arc, state);
      if (cost >= lowest) continue;
      best = state;
      lowest = cost;
    }
    if (best === NONE) keep(targets[arc]);
    else {
      const merged = merger.merge(arc, best);
      removed += merged.removed;
      merged.changed.forEach(offer);
    }
  }
  return merger.finish();
}
