import { counted } from '../../../protocol/numbers';
import type { Log10 } from '../../../protocol/sentence-views';
import type { View } from '../../../protocol/views';
import type { FailureCauses } from '../../checks/failure-causes';
import type { LabelSets } from '../../corpus/tag-set-match';
import { withTags, type Tree } from '../../corpus/tree';
import type { Words } from '../../formats/corpus';
import { quote } from '../../formats/problem';
import { writeTree } from '../../formats/trees/write-trees';
import type { Chart } from '../../grammar/chart';
import { countParses } from '../../grammar/count-parses';
import { bestDerivation, bestScore } from '../../grammar/derivation';
import { explainChart, whyNoParse } from '../../grammar/explain-chart';
import { inside, outside, sentenceTotal } from '../../grammar/inside-outside';
import { rankedParses } from '../../grammar/k-best';
import { rootOf, RuleParser, type Parser } from '../../grammar/parser';
import { constituentPosteriors } from '../../grammar/posteriors';
import { grammarSampler } from '../../grammar/sampler';
import type { Decoded, Model, RunOptions, Scored } from '../../interfaces/model';
import { Tokenizer } from '../../text/tokenizer';
import type { Vocabulary } from '../../text/word-splitter';
import { LimitError, UserError } from '../../util/errors';
import { toLog10 } from '../../util/log-space';

/** The lowest posterior to list. In a treebank's grammar, nearly every label is possible over nearly every span. */
export const MIN_POSTERIOR = 1e-4;

export interface ParserParts {
  parser: Parser;
  summary: string;
  vocabulary: () => Vocabulary;
  /** The line of each rule in the grammar's file. */
  ruleLines?: readonly number[];
  /** Explains why a sentence has no parse. Only a hand-written grammar has this. */
  causes?: FailureCauses;
  saved?: Model['saved'];
}

export class ParserModel implements Model {
  readonly verb = 'parse';
  readonly summary: string;
  readonly saved: Model['saved'];
  /** Only a grammar that consists of its rules alone, without an unknown-word model, can be sampled. */
  readonly sample: Model['sample'];
  private lazyTokenizer?: Tokenizer;

  constructor(private readonly parts: ParserParts) {
    this.summary = parts.summary;
    this.saved = parts.saved;
    const { parser } = parts;
    let sampler: Model['sample'];
    if (parser instanceof RuleParser)
      this.sample = (options) => (sampler ??= grammarSampler(parser.compiled.source))(options);
  }

  get tokenizer(): Tokenizer {
    return (this.lazyTokenizer ??= new Tokenizer(this.parts.vocabulary()));
  }

  knowsTag(tag: string): boolean {
    return this.parts.parser.knowsTag(tag);
  }

  labelSets(): LabelSets {
    return this.parts.parser.labelSets();
  }

  decode({ words, tags, brackets }: Words, options: RunOptions): Decoded {
    const unparsed = (): object => ({ words, tree: null, unknown: this.unknown(words), log10: null, totalLog10: null });
    try {
      const { chart, note } = this.chart({ words, tags, brackets }, options);
      const best = bestScore(chart, rootOf(chart));
      const parses = (): string | undefined => (this.parts.parser.countsParses ? countParses(chart) : undefined);
      if (best === -Infinity) {
        const symptom = whyNoParse(chart);
        const problem =
          this.parts.causes?.explain(symptom, { words, tags, brackets }, options.checkpoint).reason ?? symptom;
        return { output: null, problem, details: () => ({ ...unparsed(), parses: parses() }) };
      }
      const tree = asGiven(bestDerivation(chart, rootOf(chart)).tree, chart, tags);
      const output = writeTree(tree);
      const details = (): object => {
        const { log10: totalLog10, error, insides } = total(() => chart, options);
        const posteriors = options.posteriors && insides ? posteriorsOf(chart, insides, options) : undefined;
        return {
          ...unparsed(),
          tree: output,
          log10: toLog10(best),
          totalLog10,
          parses: parses(),
          posteriors,
          note,
          error,
        };
      };
      const ranked = options.best ? bestParses(chart, tags, options) : undefined;
      return { output, tree, details, ranked, problem: foreignLabelWarning(chart.bracketing?.foreignLabels() ?? []) };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { output: null, problem: error.message, details: () => ({ ...unparsed(), error: error.message }) };
    }
  }

  score({ words, brackets }: Words, options: RunOptions): Scored {
    const { log10, error } = total(() => this.chart({ words, brackets }, options).chart, options);
    return { log10, ...(error !== undefined && { error }), unknown: this.unknown(words) };
  }

  explain({ words, brackets, pins }: Words, options: RunOptions): View {
    const { chart, note } = this.chart({ words, tags: pins, brackets }, options);
    const { parser, ruleLines, causes } = this.parts;
    const view = explainChart(chart, { countParses: parser.countsParses, ruleLines, checkpoint: options.checkpoint });
    if (view.kind === 'chart') return { ...view, note };
    return { ...view, ...causes?.explain(view.reason, { words, tags: pins, brackets }, options.checkpoint) };
  }

  private chart({ words, tags, brackets }: Words, options: RunOptions): ReturnType<Parser['chart']> {
    checkLength(words, options);
    return this.parts.parser.chart(words, options.checkpoint, tags, brackets);
  }

  private unknown(words: string[]): string[] {
    return words.filter((word, position) => !this.parts.parser.knows(word, position));
  }
}

export function checkLength(words: readonly string[], { maxWords }: RunOptions): void {
  if (words.length > maxWords)
    throw new LimitError(`The sentence has ${counted(words.length, 'word')}, past the parser’s limit of ${maxWords}.`);
}

/** Restores the tags and labels that the user gave, even those that the grammar lacks. */
function asGiven(tree: Tree, { bracketing }: Chart, tags: Words['tags']): Tree {
  const labelled = bracketing?.withGivenLabels(tree) ?? tree;
  return tags ? withTags(labelled, tags) : labelled;
}

/** Warns of given labels that the treebank lacks. In `(the owl)`, for example, a word has become a label. */
export function foreignLabelWarning(labels: readonly string[]): string | undefined {
  if (labels.length === 0) return undefined;
  return `The treebank has no phrase ${labels.map(quote).join(' or ')}, but the label is kept. Write (_ …) for a bracket without one.`;
}

function bestParses(chart: Chart, tags: Words['tags'], { best, checkpoint }: RunOptions): Decoded['ranked'] {
  const ranked: NonNullable<Decoded['ranked']> = [];
  for (const { tree, logProbability } of rankedParses(chart, checkpoint))
    if (ranked.push({ output: writeTree(asGiven(tree, chart, tags)), log10: toLog10(logProbability) }) === best) break;
  return ranked;
}

function posteriorsOf(
  chart: Chart,
  insides: Float64Array,
  { checkpoint }: RunOptions,
): ReturnType<typeof constituentPosteriors> {
  const tables = { insides, outsides: outside(chart, insides, checkpoint), total: sentenceTotal(chart, insides) };
  return constituentPosteriors(chart, tables, MIN_POSTERIOR);
}

function total(
  getChart: () => Chart,
  { checkpoint }: RunOptions,
): { log10: Log10; insides?: Float64Array; error?: string } {
  try {
    const chart = getChart();
    const insides = inside(chart, checkpoint);
    return { log10: toLog10(sentenceTotal(chart, insides)), insides };
  } catch (error) {
    if (error instanceof UserError) return { log10: null, error: error.message };
    throw error;
  }
}
