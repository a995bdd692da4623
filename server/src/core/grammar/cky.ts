import type { Checkpoint } from '../util/errors';
import { VIA_WORD, viaEdge, withRoom, type Chart } from './chart';
import type { CellRules } from './compiled-grammar';

/**
 * Viterbi CKY, with no pruning:
 *
 *     δ(A, i, j) = max over A → B C and i < k < j of p(A → B C) δ(B, i, k) δ(C, k, j)
 *
 * Starts are taken right to left. So when a cell (i, k) is done, all that starts at k is known, and each of its items
 * is joined at once to a whole strip of right children, for every end j in one tight loop.
 */
export function fillChart(chart: Chart, checkpoint?: Checkpoint): void {
  const filler = new ChartFiller(chart);
  for (let start = chart.length - 1; start >= 0; start--) {
    checkpoint?.();
    for (let end = start + 1; end <= chart.length; end++) {
      const rules = chart.rulesAt(start, end);
      if (end === start + 1) filler.applyWord(start);
      else filler.applyPairs(end, rules, chart.bracketing?.isCrossedBy(start, end) ?? false);
      filler.applyUnaryEdges(rules);
      filler.storeCell(start, end);
    }
    chart.buildStrips(start);
  }
}

class ChartFiller {
  /** The cell being filled, by symbol. */
  private readonly best: Float64Array;
  private readonly via: Int32Array;
  private readonly found: Int32Array;
  private foundCount = 0;
  private readonly queued: Uint8Array;
  private readonly queue: Int32Array;

  /** A pair is open while it has a score for a later end. Its scores are in `pending`, at its slot plus the end. */
  private pending = new Float64Array(0);
  private readonly slotOfPair: Int32Array;
  private readonly lastEndOfPair: Int32Array;
  private readonly openPairs: Int32Array;
  private openCount = 0;
  private readonly freeSlots: number[] = [];

  constructor(private readonly chart: Chart) {
    const { symbolCount } = chart;
    const { pairRight } = chart.grammar;
    this.best = new Float64Array(symbolCount).fill(-Infinity);
    this.via = new Int32Array(symbolCount);
    this.found = new Int32Array(symbolCount);
    this.queued = new Uint8Array(symbolCount);
    this.queue = new Int32Array(symbolCount + 1);
    this.slotOfPair = new Int32Array(pairRight.length);
    this.lastEndOfPair = new Int32Array(pairRight.length);
    this.openPairs = new Int32Array(pairRight.length);
  }

  applyWord(position: number): void {
    for (const step of this.chart.analyses[position].steps) this.offer(step.left, step.logProbability, VIA_WORD);
  }

  /** Applies the binary steps of the open pairs. For a barred cell, it only clears the pending scores. */
  applyPairs(end: number, { stepParent }: CellRules, isBarred: boolean): void {
    const { firstStep, stepLogProbability } = this.chart.grammar;
    const { openPairs, pending, slotOfPair, lastEndOfPair, openCount } = this;
    let stillOpen = 0;
    for (let index = 0; index < openCount; index++) {
      const pair = openPairs[index];
      const slot = slotOfPair[pair];
      const score = pending[slot + end];
      if (score > -Infinity) {
        pending[slot + end] = -Infinity;
        for (let step = firstStep[pair], last = isBarred ? step : firstStep[pair + 1]; step < last; step++) {
          this.offer(stepParent[step], score + stepLogProbability[step], step);
        }
      }
      if (lastEndOfPair[pair] > end) openPairs[stillOpen++] = pair;
      else {
        lastEndOfPair[pair] = 0;
        this.freeSlots.push(slot);
      }
    }
    this.openCount = stillOpen;
  }

  /** Relaxes edges until none improves. No cycle gains, so this ends and the best derivations hold no cycle. */
  applyUnaryEdges({ unary: { edgesOfChild } }: CellRules): void {
    const { queue, queued, best, found } = this;
    let tail = 0;
    for (let index = 0; index < this.foundCount; index++) {
      if (edgesOfChild[found[index]].length > 0) queued[(queue[tail++] = found[index])] = 1;
    }
    for (let head = 0; head !== tail; head = (head + 1) % queue.length) {
      const child = queue[head];
      queued[child] = 0;
      for (const edge of edgesOfChild[child]) {
        if (!this.offer(edge.parent, best[child] + edge.best, viaEdge(edge.id)) || queued[edge.parent]) continue;
        queued[(queue[tail] = edge.parent)] = 1;
        tail = (tail + 1) % queue.length;
      }
    }
  }

  storeCell(start: number, end: number): void {
    const { chart, found, best, via, foundCount } = this;
    chart.reserveItems(foundCount);
    const { symbols, scores, vias } = chart;
    const { needsFollower, symbolCount } = chart.grammar;
    let item = (chart.firstItem[chart.cell(start, end)] = chart.itemCount);
    for (let index = 0; index < foundCount; index++) {
      const symbol = found[index];
      const score = best[symbol];
      best[symbol] = -Infinity;
      if (symbol < symbolCount && !this.joinToFollowers(symbol, score, end) && needsFollower[symbol]) continue;
      symbols[item] = symbol;
      scores[item] = score;
      vias[item++] = via[symbol];
    }
    chart.itemCount = chart.endItem[chart.cell(start, end)] = item;
    this.foundCount = 0;
  }

  private offer(symbol: number, score: number, via: number): boolean {
    const before = this.best[symbol];
    if (!(score > before)) return false;
    if (before === -Infinity) this.found[this.foundCount++] = symbol;
    this.best[symbol] = score;
    this.via[symbol] = via;
    return true;
  }

  /** Joins a left child to the right children that start at `split`. Returns whether there are any. */
  private joinToFollowers(left: number, score: number, split: number): boolean {
    const { stripFirstEnd, stripLastEnd, stripOrigin, stripScores } = this.chart;
    const { firstPair, pairRight, rightCount } = this.chart.grammar;
    const { lastEndOfPair, slotOfPair } = this;
    let joined = false;
    for (let pair = firstPair[left], last = firstPair[left + 1]; pair < last; pair++) {
      const strip = split * rightCount + pairRight[pair];
      const lastEnd = stripLastEnd[strip];
      if (lastEnd === 0) continue;
      joined = true;
      if (lastEndOfPair[pair] === 0) this.open(pair);
      if (lastEndOfPair[pair] < lastEnd) lastEndOfPair[pair] = lastEnd;
      const { pending } = this;
      const slot = slotOfPair[pair];
      const origin = stripOrigin[strip];
      for (let end = stripFirstEnd[strip]; end <= lastEnd; end++) {
        const sum = score + stripScores[origin + end];
        if (sum > pending[slot + end]) pending[slot + end] = sum;
      }
    }
    return joined;
  }

  private open(pair: number): void {
    if (this.freeSlots.length === 0) {
      const width = this.chart.length + 1;
      const used = this.pending.length;
      this.pending = withRoom(this.pending, used + 64 * width).fill(-Infinity, used);
      for (let slot = this.pending.length - width; slot >= used; slot -= width) this.freeSlots.push(slot);
    }
    this.slotOfPair[pair] = this.freeSlots.pop()!;
    this.openPairs[this.openCount++] = pair;
  }
}
