import { logAdd, share } from '../log-space';
import { beginState, insideState, type Constraints } from './states';

/** The step into one word, or into the stop. All are logarithms. */
export interface SpanColumn {
  /** By previous state, then by state. */
  transitions: (readonly number[])[];
  /** By arrival. */
  emissions: number[];
}

export interface SpanChance {
  label: number;
  start: number;
  end: number;
  confidence: number;
}

/**
 * The paths of one sentence. Unlike a tagger's, its steps depend on the word before, so each column has its own.
 * Column i leads into word i, and the last into the stop. Tables hold word i's state s at `i × stateCount + s`.
 */
export class SpanLattice {
  readonly length: number;
  private lazyAlpha?: Float64Array;
  private lazyBeta?: Float64Array;

  constructor(
    readonly stateCount: number,
    private readonly columns: readonly SpanColumn[],
    private readonly arrivalOf: Int32Array,
    private readonly constraints: Constraints = [],
  ) {
    this.length = columns.length - 1;
  }

  transition(at: number, previous: number, state: number): number {
    return this.columns[at].transitions[previous][state];
  }

  emission(at: number, previous: number, state: number): number {
    if (at === this.length) return 0;
    if (this.constraints[at]?.(state) === false) return -Infinity;
    return this.columns[at].emissions[this.arrivalOf[previous * (this.stateCount + 1) + state]];
  }

  step(at: number, previous: number, state: number): number {
    const transition = this.transition(at, previous, state);
    return transition === -Infinity ? transition : transition + this.emission(at, previous, state);
  }

  /** Viterbi: δ(i, s) = max over r of δ(i − 1, r) step(i, r, s). */
  best(): { states: number[]; logProbability: number } {
    const { length, stateCount } = this;
    const delta = this.sweep(Math.max);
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

  /** ln P(sentence), over all paths that the constraints allow. */
  get total(): number {
    return this.alpha[this.length * this.stateCount];
  }

  /** The share of all paths that have a B at `start`, an I up to `end`, and no I there. */
  confidence(label: number, start: number, end: number): number {
    let state = beginState(label);
    let prefix = this.alpha[start * this.stateCount + state];
    for (let at = start + 1; at < end; at++) {
      prefix += this.step(at, state, insideState(label));
      state = insideState(label);
    }
    return share(prefix + this.onward(this.beta, end, state, insideState(label)), this.total);
  }

  /** Every span with a confidence of `least` or more. No span is likelier than its beginning, so few are tried. */
  likelySpans(least: number): SpanChance[] {
    const { alpha, beta, length, stateCount, total } = this;
    const spans: SpanChance[] = [];
    for (let start = 0; start < length; start++) {
      for (let label = 0; beginState(label) < stateCount; label++) {
        let state = beginState(label);
        let prefix = alpha[start * stateCount + state];
        for (let end = start + 1; share(prefix + beta[(end - 1) * stateCount + state], total) >= least; end++) {
          const confidence = share(prefix + this.onward(beta, end, state, insideState(label)), total);
          if (confidence >= least) spans.push({ label, start, end, confidence });
          if (end === length) break;
          prefix += this.step(end, state, insideState(label));
          state = insideState(label);
        }
      }
    }
    return spans;
  }

  private get alpha(): Float64Array {
    return (this.lazyAlpha ??= this.sweep(logAdd));
  }

  private get beta(): Float64Array {
    if (this.lazyBeta) return this.lazyBeta;
    const { length, stateCount } = this;
    const beta = new Float64Array(length * stateCount);
    for (let node = beta.length - 1; node >= 0; node--)
      beta[node] = this.onward(beta, Math.floor(node / stateCount) + 1, node % stateCount);
    return (this.lazyBeta = beta);
  }

  /** From left to right, joining the paths into each state by their sum or their maximum. The stop's value comes last. */
  private sweep(join: (a: number, b: number) => number): Float64Array {
    const { length, stateCount } = this;
    const table = new Float64Array(length * stateCount + 1);
    const into = (at: number, state: number): number => {
      if (at === 0) return this.step(0, stateCount, state);
      let joined = -Infinity;
      for (let previous = 0; previous < stateCount; previous++) {
        const score = table[(at - 1) * stateCount + previous] + this.step(at, previous, state);
        if (score > -Infinity) joined = join(joined, score);
      }
      return joined;
    };
    for (let at = 0; at < length; at++)
      for (let state = 0; state < stateCount; state++) table[at * stateCount + state] = into(at, state);
    table[length * stateCount] = into(length, stateCount);
    return table;
  }

  /** The sum of all paths from `previous`, through any state of word `at` but the `excluded`, to the stop. */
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
