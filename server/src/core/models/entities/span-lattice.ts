import { logAdd, logSum, share } from '../../util/log-space';
import { beginState, insideState } from './states';

/** The step into one word, or into the stop. All values are logarithms. */
export interface SpanColumn {
  /** By previous state, then by state. */
  transitions: (readonly number[])[];
  /** The emissions by arrival. A state that a given tag rules out has −Infinity. */
  emissions: number[];
}

interface SpanPosterior {
  label: number;
  start: number;
  end: number;
  confidence: number;
}

/**
 * The paths of one sentence. Unlike in a tagger, the steps depend on the previous word, so each column has separate
 * ones. Column i leads into word i, and the last column into the stop. Tables hold word i's state s at
 * `i × stateCount + s`.
 */
export class SpanLattice {
  readonly length: number;
  private lazyAlpha?: Float64Array;
  private lazyBeta?: Float64Array;

  constructor(
    readonly stateCount: number,
    private readonly columns: readonly SpanColumn[],
    private readonly arrivalOf: Int32Array,
  ) {
    this.length = columns.length - 1;
  }

  transition(at: number, previous: number, state: number): number {
    return this.columns[at].transitions[previous][state];
  }

  emission(at: number, previous: number, state: number): number {
    if (at === this.length) return 0;
    return this.columns[at].emissions[this.arrivalOf[previous * (this.stateCount + 1) + state]];
  }

  step(at: number, previous: number, state: number): number {
    return this.transition(at, previous, state) + this.emission(at, previous, state);
  }

  /** Viterbi: δ(i, s) = max over r of δ(i − 1, r) step(i, r, s). */
  best(): { states: number[]; logProbability: number } {
    const { length, stateCount } = this;
    const delta = this.sweep('maximum');
    const states = new Array<number>(length);
    for (let at = length, next = stateCount; at > 0; at--) {
      let highest = -Infinity;
      for (let state = 0; state < stateCount; state++) {
        const score = delta[(at - 1) * stateCount + state] + this.step(at, state, next);
        if (score > highest) [highest, states[at - 1]] = [score, state];
      }
      next = states[at - 1];
    }
    return { states, logProbability: delta[length * stateCount] };
  }

  /** ln P(sentence), over all paths. */
  get total(): number {
    return this.alpha[this.length * this.stateCount];
  }

  /**
   * Returns a span's posterior: the share of the paths that have a B at `start`, an I up to `end`, and no I at `end`.
   */
  confidence(label: number, start: number, end: number): number {
    let state = beginState(label);
    let prefix = this.alpha[start * this.stateCount + state];
    for (let at = start + 1; at < end; at++) {
      prefix += this.step(at, state, insideState(label));
      state = insideState(label);
    }
    return share(prefix + this.onward(this.beta, end, state, insideState(label)), this.total);
  }

  /**
   * Returns every span with a confidence of `minConfidence` or more. A span is never likelier than its prefix, so few
   * spans need to be tried.
   */
  likelySpans(minConfidence: number): SpanPosterior[] {
    const { alpha, beta, length, stateCount, total } = this;
    const spans: SpanPosterior[] = [];
    for (let start = 0; start < length; start++) {
      for (let label = 0; beginState(label) < stateCount; label++) {
        let state = beginState(label);
        let prefix = alpha[start * stateCount + state];
        for (let end = start + 1; share(prefix + beta[(end - 1) * stateCount + state], total) >= minConfidence; end++) {
          const confidence = share(prefix + this.onward(beta, end, state, insideState(label)), total);
          if (confidence >= minConfidence) spans.push({ label, start, end, confidence });
          if (end === length) break;
          prefix += this.step(end, state, insideState(label));
          state = insideState(label);
        }
      }
    }
    return spans;
  }

  private get alpha(): Float64Array {
    return (this.lazyAlpha ??= this.sweep('sum'));
  }

  private get beta(): Float64Array {
    if (this.lazyBeta) return this.lazyBeta;
    const { length, stateCount } = this;
    const beta = new Float64Array(length * stateCount);
    for (let node = beta.length - 1; node >= 0; node--)
      beta[node] = this.onward(beta, Math.floor(node / stateCount) + 1, node % stateCount);
    return (this.lazyBeta = beta);
  }

  /**
   * Runs the forward or Viterbi pass, combining the paths into each state by sum or maximum. The stop's value is last.
   */
  private sweep(join: 'sum' | 'maximum'): Float64Array {
    const { length, stateCount, arrivalOf } = this;
    const table = new Float64Array(length * stateCount + 1).fill(-Infinity);
    const isSum = join === 'sum';
    if (length === 0) return table.fill(this.step(0, stateCount, stateCount));
    for (let state = 0; state < stateCount; state++) table[state] = this.step(0, stateCount, state);
    for (let at = 1; at < length; at++) {
      const { transitions, emissions } = this.columns[at];
      const [from, into] = [(at - 1) * stateCount, at * stateCount];
      for (let previous = 0; previous < stateCount; previous++) {
        const reached = table[from + previous];
        const row = transitions[previous];
        const arrivals = previous * (stateCount + 1);
        if (reached === -Infinity) continue;
        for (let state = 0; state < stateCount; state++) {
          if (row[state] === -Infinity) continue;
          const score = reached + row[state] + emissions[arrivalOf[arrivals + state]];
          if (isSum) table[into + state] = logAdd(table[into + state], score);
          else if (score > table[into + state]) table[into + state] = score;
        }
      }
    }
    const stops = Array.from(
      { length: stateCount },
      (_, state) => table[(length - 1) * stateCount + state] + this.step(length, state, stateCount),
    );
    table[length * stateCount] = isSum ? logSum(stops) : Math.max(...stops);
    return table;
  }

  /** Returns the log sum of all paths from `previous` to the stop, through any state of word `at` except `excluded`. */
  private onward(beta: Float64Array, at: number, previous: number, excluded = -1): number {
    const { stateCount } = this;
    if (at === this.length) return this.step(at, previous, stateCount);
    let sum = -Infinity;
    for (let state = 0; state < stateCount; state++) {
      const score = this.step(at, previous, state) + beta[at * stateCount + state];
      if (state !== excluded && score > -Infinity) sum = logAdd(sum, score);
    }
    return sum;
  }
}
