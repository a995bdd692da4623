import { writeProbabilities } from '../../checks/renumber';
import { readGrammar, type WrittenGrammar } from '../../formats/grammar/written-grammar';
import { applyEdits } from '../../formats/lines';
import { isWellFormed, readMarkov } from '../../formats/markov/read-markov';
import { writeMarkov } from '../../formats/markov/write-markov';
import { quote } from '../../formats/problem';
import { UserError } from '../../models/errors';
import { baumWelchStep, type Estimate } from '../../models/markov/baum-welch';
import { normalised, type MarkovModel } from '../../models/markov/markov-model';
import { modelOfTagger, randomModel } from '../../models/markov/starting-models';
import { isWord } from '../../models/pcfg/grammar';
import type { Steps } from '../../models/steps';
import { canonical } from '../../models/text/spelling';
import { counted, formatCount } from '../../protocol/numbers';
import type { Curve, ReportView } from '../../protocol/sequence-views';
import type { TextEdit } from '../../protocol/text';
import { aboutFile, FileError } from '../files';
import { abilityOf, asCorpus, namesOf, openModel } from '../open-model';
import type { Source } from '../source';
import { TaggerModel } from '../tagger-model';
import type { Monitor, TrainingOptions } from '../training';
import { wordSentences } from '../word-sentences';
import { describeMarkov, HmmModel } from './hmm-model';

export const DEFAULT_ITERATIONS = 50;
/** Without a number of steps, it ends once one gains less than this, in nats per word. */
const SETTLED_GAIN = 1e-6;
const MOMENT_MS = 50;
const MOST_LISTED = 20;

export interface ReestimationOptions extends TrainingOptions {
  /** Without a model: the size of the random one to start from. */
  states?: number;
  seed?: number;
  iterations?: number;
}

/** The user's own file with the model's numbers. Copies of a rule share its new probability equally. */
function newNumbers(grammar: WrittenGrammar, before: MarkovModel, after: MarkovModel): TextEdit[] {
  const { stateOf } = readMarkov(grammar);
  const valueIn = (
    { transitions, states, emitter, emission, firstEmission }: MarkovModel,
    left: number,
    target?: number,
  ): number =>
    target !== undefined && isWord(target)
      ? (emission[emitter.indexOf(stateOf[left], firstEmission[~target])] ?? 0)
      : transitions[stateOf[left]][target === undefined ? states.length : stateOf[target]];
  return writeProbabilities(grammar, ({ rules, symbol }) => {
    const copies = new Map<number | undefined, number>();
    for (const { right } of rules) copies.set(right.at(0), (copies.get(right.at(0)) ?? 0) + 1);
    const [old, now] = [before, after].map((model) =>
      rules.map(({ right }) => valueIn(model, symbol, right.at(0)) / copies.get(right.at(0))!),
    );
    return now.every((value, at) => value === old[at] && Math.abs(value - rules[at].probability) < 1e-12)
      ? undefined
      : now;
  });
}

/** Baum-Welch, a moment at a time, so that the caller can show the curve and stop early. */
export class Reestimation {
  readonly curve: Curve = { xLabel: 'Step', yLabel: 'log₁₀ likelihood', points: [] };
  private readonly sentences: string[][];
  private readonly start: MarkovModel;
  private readonly written?: { grammar: WrittenGrammar; text: string };
  private readonly ids: Int32Array[];
  private underWay: Steps<Estimate>;
  private best: Estimate;
  private hasSettled = false;

  constructor(
    sources: readonly Source[],
    private readonly data: readonly Source[],
    private readonly options: ReestimationOptions,
    private readonly monitor: Monitor,
  ) {
    const first = sources.at(0);
    if (first && !abilityOf(first).verbs.includes('tag'))
      throw new FileError(
        first.name,
        `it is ${abilityOf(first).description}, and Baum-Welch starts from an .hmm file or a tagger`,
      );
    const model = first && openModel(sources, 'tag', { ...options, order: 2 }, monitor);
    this.sentences = Array.from(wordSentences(asCorpus(data), options, monitor, model?.tokenizer), ({ words }) =>
      words.map(canonical),
    );
    if (this.sentences.length === 0) throw new FileError(namesOf(data), 'it has no sentence to learn from');

    if (first?.kind === 'text' && first.format.name === 'hmm') {
      this.written = { grammar: readGrammar(first.lines, first.format.layout), text: first.text };
      const broken = this.written.grammar.syntaxProblems.length > 0 || !this.written.grammar.rules.every(isWellFormed);
      if (broken) throw new FileError(first.name, 'mend its syntax errors first, so that no rule is lost');
    }
    const vocabulary = new Set(this.sentences.flat());
    if (model instanceof HmmModel) this.start = normalised(model.markov);
    else if (model instanceof TaggerModel) this.start = modelOfTagger(model.tagger, vocabulary);
    else if (first) throw new FileError(first.name, 'Baum-Welch starts from an .hmm file or a tagger');
    else
      this.start = aboutFile(namesOf(data), () => randomModel(options.states ?? 2, [...vocabulary], options.seed ?? 1));

    const lookUp = new HmmModel(this.start);
    this.ids = this.sentences.map((words) => Int32Array.from(words, (word) => lookUp.idOf(word) ?? -1));
    this.underWay = baumWelchStep(this.start, this.ids);
    let initial = this.proceed();
    while (!initial) initial = this.proceed();
    this.best = initial;
    if (this.best.impossible.length === this.ids.length)
      throw new UserError(
        `${namesOf(data)}: the model gives every sentence probability zero. In the first: ${lookUp.decode({ words: this.sentences[0] }, { maxWords: 0 }).problem}`,
      );
  }

  get isDone(): boolean {
    return (
      this.steps >= (this.options.iterations ?? DEFAULT_ITERATIONS) ||
      (this.hasSettled && this.options.iterations === undefined)
    );
  }

  get steps(): number {
    return Math.max(0, this.curve.points.length - 1);
  }

  /** Works for a moment. */
  advance(): void {
    const estimate = this.proceed();
    if (!estimate) return;
    this.hasSettled = estimate.logLikelihood - this.best.logLikelihood < SETTLED_GAIN * this.tokenCount();
    if (estimate.logLikelihood >= this.best.logLikelihood) this.best = estimate;
  }

  /** `edits` are there if it started from an `.hmm` file. */
  result(): { text: string; edits?: TextEdit[]; report: ReportView; figures: object } {
    const { model, impossible, logLikelihood } = this.best;
    const { curve, steps, sentences, written } = this;
    const [before, after, tokens] = [curve.points[0].y, logLikelihood / Math.LN10, this.tokenCount()];
    const used = sentences.length - impossible.length;
    const events = tokens + (model.hasStop ? used : 0);
    const perplexity = (log10: number): string => (10 ** (-log10 / events)).toFixed(3);
    const paragraphs = [
      `${counted(steps, 'step')} of Baum-Welch on ${counted(used, 'sentence')} took the log₁₀ likelihood from ${before.toFixed(4)} to ${after.toFixed(4)}, and the perplexity from ${perplexity(before)} to ${perplexity(after)}.`,
      ...(this.hasSettled ? ['It has settled, at an optimum that may be only local.'] : []),
      ...(impossible.length > 0
        ? [
            `Left out, since the model gives them probability zero: ${formatCount(impossible.length)}, such as ${quote(sentences[impossible[0]].join(' '))}.`,
          ]
        : []),
    ];
    const rows = impossible.slice(0, MOST_LISTED).map((index) => [index + 1, sentences[index].join(' ')]);
    const tables =
      rows.length > 1
        ? [{ caption: 'Left out', columns: [{ title: 'Number', digits: 0 }, { title: 'Sentence' }], rows }]
        : [];
    const edits = written && newNumbers(written.grammar, this.start, model);
    const comment = `${describeMarkov(model).split(':')[0]} from ${counted(steps, 'step')} of Baum-Welch on ${counted(used, 'sentence')}.`;
    return {
      text: edits ? applyEdits(written.text, edits) : writeMarkov(model, comment, this.monitor.warn),
      edits,
      report: { kind: 'report', title: `Re-estimated on ${namesOf(this.data)}`, paragraphs, curve, tables },
      figures: {
        iterations: steps,
        sentences: used,
        skipped: impossible.length,
        log10: after,
        curve: curve.points.map(({ y }) => y),
      },
    };
  }

  /** Gives an estimate if a step came to its end. */
  private proceed(): Estimate | undefined {
    this.report();
    for (const until = Date.now() + MOMENT_MS; Date.now() < until;) {
      const { done, value } = this.underWay.next();
      if (!done) continue;
      this.curve.points.push({ x: this.curve.points.length, y: value.logLikelihood / Math.LN10 });
      this.underWay = baumWelchStep(value.next, this.ids);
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
    return this.sentences.reduce((sum, { length }, index) => sum + (left.has(index) ? 0 : length), 0);
  }
}
