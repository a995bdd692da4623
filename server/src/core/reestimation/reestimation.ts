import { counted, formatCount } from '../../protocol/numbers';
import type { TextEdit } from '../../protocol/text';
import type { Curve, ReportView } from '../../protocol/views';
import { quote } from '../formats/problem';
import { namesOf, type Source } from '../sources/source';
import { UserError } from '../util/errors';
import type { Estimate } from '../util/estimate';
import type { Monitor } from '../util/monitor';
import type { Steps } from '../util/steps';
import { chooseLearner, type StartOptions } from './choose-learner';
import type { Learner } from './learner';
import { zeroedReport, zeroedRules } from './zeroed-rules';

export const DEFAULT_ITERATIONS = 50;
/** If no number of steps is given, training ends when a step gains less than this, in nats per word. */
const MIN_GAIN = 1e-6;
const TIME_SLICE_MS = 50;
const MAX_LISTED = 20;

export interface ReestimationOptions extends StartOptions {
  iterations?: number;
}

/** Runs expectation-maximisation in short time slices, so that the caller can show the curve and stop early. */
export class Reestimation {
  readonly curve: Curve = { xLabel: 'Step', yLabel: 'log₁₀ likelihood', points: [] };
  private readonly learner: Learner<unknown>;
  private currentStep: Steps<Estimate<unknown>>;
  private best: Estimate<unknown>;
  private hasConverged = false;

  constructor(
    sources: readonly Source[],
    private readonly data: readonly Source[],
    private readonly options: ReestimationOptions,
    private readonly monitor: Monitor,
  ) {
    const learner = (this.learner = chooseLearner(sources, data, options, monitor));
    this.currentStep = learner.step(learner.start);
    let initial = this.proceed();
    while (!initial) initial = this.proceed();
    this.best = initial;
    if (initial.impossible.length === learner.sentences.length)
      throw new UserError(
        `${namesOf(data)}: the model gives every sentence probability zero. In the first: ${learner.whyImpossible(0)}`,
      );
  }

  get isDone(): boolean {
    return (
      this.steps >= (this.options.iterations ?? DEFAULT_ITERATIONS) ||
      (this.hasConverged && this.options.iterations === undefined)
    );
  }

  get steps(): number {
    return Math.max(0, this.curve.points.length - 1);
  }

  /** Works for one time slice. */
  advance(): void {
    const estimate = this.proceed();
    if (!estimate) return;
    this.hasConverged = estimate.logLikelihood - this.best.logLikelihood < MIN_GAIN * this.tokenCount();
    if (estimate.logLikelihood >= this.best.logLikelihood) this.best = estimate;
  }

  /** Returns the best model so far. It has `edits` if training started from the user's rules. */
  result(): { text: string; edits?: TextEdit[]; report: ReportView; figures: object } {
    const { model, impossible, logLikelihood } = this.best;
    const { curve, steps, learner } = this;
    const { sentences, method } = learner;
    const [before, after, tokens] = [curve.points[0].y, logLikelihood / Math.LN10, this.tokenCount()];
    const used = sentences.length - impossible.length;
    const events = tokens + (learner.hasEnds ? used : 0);
    const perplexity = (log10: number): string => (10 ** (-log10 / events)).toFixed(3);
    const work = `${counted(steps, 'step')} of ${method} on ${counted(used, 'sentence')}`;
    const file = learner.write(model, work);
    const zeroed = learner.written ? zeroedRules(learner.written, file.text) : [];
    const zeros = zeroedReport(zeroed);
    const paragraphs = [
      `${work} took the log₁₀ likelihood from ${before.toFixed(4)} to ${after.toFixed(4)}, and the perplexity from ${perplexity(before)} to ${perplexity(after)}.`,
      ...(learner.notes ?? []),
      ...(this.hasConverged ? ['It has settled, at an optimum that may be only local.'] : []),
      ...zeros.paragraphs,
      ...(impossible.length > 0
        ? [
            `Left out, since the model gives them probability zero: ${formatCount(impossible.length)}, such as ${quote(sentences[impossible[0]].join(' '))}. ${learner.whyImpossible(impossible[0]) ?? ''}`.trimEnd(),
          ]
        : []),
    ];
    const rows = impossible
      .slice(0, MAX_LISTED)
      .map((index) => [index + 1, sentences[index].join(' '), learner.whyImpossible(index) ?? '']);
    const leftOut = {
      caption: impossible.length > rows.length ? `The first ${rows.length} that were left out` : 'Left out',
      columns: [{ title: 'Number', digits: 0 }, { title: 'Sentence' }, { title: 'Why' }],
      rows,
    };
    const tables = [...(rows.length > 1 ? [leftOut] : []), ...zeros.tables];
    return {
      ...file,
      report: { kind: 'report', title: `Re-estimated on ${namesOf(this.data)}`, paragraphs, curve, tables },
      figures: {
        iterations: steps,
        sentences: used,
        skipped: impossible.length,
        zeroed,
        notes: learner.notes ?? [],
        log10: after,
        curve: curve.points.map(({ y }) => y),
      },
    };
  }

  /** Continues the current step for one time slice, and returns its estimate if it finished. */
  private proceed(): Estimate<unknown> | undefined {
    this.report();
    for (const until = Date.now() + TIME_SLICE_MS; Date.now() < until;) {
      const { done, value } = this.currentStep.next();
      if (!done) continue;
      this.curve.points.push({ x: this.curve.points.length, y: value.logLikelihood / Math.LN10 });
      this.currentStep = this.learner.step(value.next);
      return value;
    }
    return undefined;
  }

  private report(): void {
    const { steps, curve } = this;
    this.monitor.report({
      message: 'Re-estimating',
      fraction: steps / (this.options.iterations ?? DEFAULT_ITERATIONS),
      curve,
    });
  }

  private tokenCount(): number {
    const left = new Set(this.best.impossible);
    return this.learner.sentences.reduce((sum, { length }, index) => sum + (left.has(index) ? 0 : length), 0);
  }
}
