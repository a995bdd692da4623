interface Discounting {
  /** The discount d, which is subtracted from the count of each seen outcome. */
  discount: number;
  /** The strength θ: an extra pseudo-count for the level below. */
  strength: number;
}

interface Context {
  total: number;
  counts: Map<number, number>;
}

/**
 * One level of a back-off model, in which context h has seen N events of T different outcomes:
 *
 *     P(x | h) = (max(c(h, x) − d, 0) + (θ + d T) P′(x)) / (N + θ)
 *
 * As in Kneser-Ney, the level below counts each pair (h, x) once, so it describes what is new here.
 */
export class BackOffLevel {
  private readonly contexts = new Map<number, Context>();

  constructor(private readonly discounting: Discounting) {}

  /** Counts an event. Returns whether the pair is new, in which case the caller counts it at the level below. */
  add(context: number, outcome: number, count = 1): boolean {
    let stats = this.contexts.get(context);
    if (!stats) this.contexts.set(context, (stats = { total: 0, counts: new Map() }));
    const before = stats.counts.get(outcome) ?? 0;
    stats.counts.set(outcome, before + count);
    stats.total += count;
    return before === 0;
  }

  has(context: number): boolean {
    return this.contexts.has(context);
  }

  probability(context: number, outcome: number, below: number): number {
    const stats = this.contexts.get(context);
    if (!stats) return below;
    const { discount, strength } = this.discounting;
    const seen = (stats.counts.get(outcome) ?? discount) - discount;
    return (seen + (strength + discount * stats.counts.size) * below) / (stats.total + strength);
  }

  /** Like `probability`, but in logarithms, for a `logBelow` that would underflow as a plain number. */
  logProbability(context: number, outcome: number, logBelow: number): number {
    const stats = this.contexts.get(context);
    if (!stats) return logBelow;
    if (stats.counts.has(outcome)) return Math.log(this.probability(context, outcome, Math.exp(logBelow)));
    const { discount, strength } = this.discounting;
    return logBelow + Math.log((strength + discount * stats.counts.size) / (stats.total + strength));
  }
}
