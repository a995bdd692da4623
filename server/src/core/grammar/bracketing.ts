import { withGivenLabels } from '../corpus/given-labels';
import type { GivenBracket, Tree } from '../corpus/tree';
import { LimitError } from '../util/errors';
import { append } from '../util/names';
import { meetsBracket, type BracketRuleBook, type BracketRules, type LabelChain } from './bracket-rules';
import type { WordAnalyses } from './compiled-grammar';

/** The limit is needed because each further bracket takes another copy of the grammar's unary rules. */
const MAX_OVER_THE_SAME_WORDS = 20;

interface BracketedSpan {
  /** The brackets, outermost first. */
  brackets: GivenBracket[];
  chain: LabelChain;
  rules: BracketRules;
}

const keyOf = (start: number, end: number): string => `${start} ${end}`;

/**
 * The given brackets of one sentence, as a chart needs them. A binarised tree in which nothing crosses a bracket has a
 * node over just its words, but perhaps a hidden one: `BracketRules` ensure that a real phrase stands there.
 */
export class Bracketing {
  /** The number of the grammar's symbols and their copies. */
  readonly symbolCount: number;
  private readonly spans = new Map<string, BracketedSpan>();
  /** By position, the latest start and the earliest end of the brackets that have words on both sides of it. */
  private readonly startAround: number[] = [];
  private readonly endAround: number[] = [];

  /** `labelFor` gives the grammar's label for a bracket, or `undefined` where any will do. */
  constructor(
    private readonly book: BracketRuleBook,
    given: readonly GivenBracket[],
    labelFor: (bracket: GivenBracket) => string | undefined,
  ) {
    const groups = new Map<string, GivenBracket[]>();
    for (const bracket of given) append(groups, keyOf(bracket.start, bracket.end), bracket);
    let longest = 0;
    for (const [key, brackets] of groups) {
      longest = Math.max(longest, brackets.length);
      if (longest > MAX_OVER_THE_SAME_WORDS)
        throw new LimitError(`More than ${MAX_OVER_THE_SAME_WORDS} brackets hold the same words.`);
      const chain = brackets.map(labelFor);
      this.spans.set(key, { brackets, chain, rules: book.rulesFor(chain) });
      const [{ start, end }] = brackets;
      for (let position = start + 1; position < end; position++) {
        this.startAround[position] = Math.max(start, this.startAround[position] ?? 0);
        this.endAround[position] = Math.min(end, this.endAround[position] ?? Infinity);
      }
    }
    this.symbolCount = (longest + 1) * book.grammar.symbolCount;
  }

  isCrossedBy(start: number, end: number): boolean {
    return (this.endAround[start] ?? Infinity) < end || (this.startAround[end] ?? 0) > start;
  }

  rulesAt(start: number, end: number): BracketRules | undefined {
    return this.spans.get(keyOf(start, end))?.rules;
  }

  analysesAt(position: number, analyses: WordAnalyses): WordAnalyses {
    const rules = this.rulesAt(position, position + 1);
    if (!rules) return analyses;
    return { ...analyses, steps: analyses.steps.map((step) => ({ ...step, left: rules.aboveWord(step.left) })) };
  }

  innermostFirst(): GivenBracket[] {
    return [...this.spans.values()]
      .flatMap(({ brackets }) => brackets.toReversed())
      .sort((a, b) => a.end - a.start - (b.end - b.start));
  }

  /** Whether an item with this symbol, over the bracket's words, satisfies the bracket. */
  isMetBy(bracket: GivenBracket, symbol: number): boolean {
    const lacking = Math.floor(symbol / this.book.grammar.symbolCount);
    return lacking <= this.spans.get(keyOf(bracket.start, bracket.end))!.brackets.indexOf(bracket);
  }

  /** The given labels that the grammar lacks, and for which any phrase stands in. */
  foreignLabels(): string[] {
    const labels = [...this.spans.values()].flatMap(({ brackets, chain }) =>
      brackets.flatMap(({ label }, at) => (chain[at] === undefined && label !== undefined ? label : [])),
    );
    return [...new Set(labels)];
  }

  /** Returns a tree of the chart with each bracket's label restored as it was given. */
  withGivenLabels(tree: Tree): Tree {
    const { options } = this.book;
    const all = [...this.spans.values()];
    const wanted = new Map(all.flatMap(({ brackets, chain }) => brackets.map((bracket, at) => [bracket, chain[at]])));
    const meets = (label: string, bracket: GivenBracket): boolean => meetsBracket(label, wanted.get(bracket), options);
    return withGivenLabels(tree, [...wanted.keys()], meets, options.tagsArePhrases);
  }
}
