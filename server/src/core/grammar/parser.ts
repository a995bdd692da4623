import type { LabelSets } from '../corpus/tag-set-match';
import type { GivenBracket } from '../corpus/tree';
import type { Checkpoint } from '../util/errors';
import { BracketRuleBook, grammarLabel } from './bracket-rules';
import { Bracketing } from './bracketing';
import { Chart } from './chart';
import { fillChart } from './cky';
import { CompiledGrammar } from './compiled-grammar';
import type { Constituent } from './derivation';
import { isWord, type Grammar } from './grammar';

export type GivenTags = readonly (string | null)[];

export interface Parser {
  /** Whether the user wrote the rules, so that a count of parses is meaningful. */
  readonly countsParses: boolean;
  knows(word: string, position: number): boolean;
  /** Whether the parser knows this tag. A parser that does not distinguish tags from phrases knows none. */
  knowsTag(tag: string): boolean;
  labelSets(): LabelSets;
  /** Fills a chart. A word keeps its tag in `tags` if the grammar allows it. Every tree of the chart has `brackets`. */
  chart(
    words: readonly string[],
    checkpoint?: Checkpoint,
    tags?: GivenTags,
    brackets?: readonly GivenBracket[],
  ): { chart: Chart; note?: string };
}

export function rootOf(chart: Chart): Constituent {
  return { symbol: chart.grammar.source.start, start: 0, end: chart.length };
}

/** Parses with a grammar exactly as it is written. */
export class RuleParser implements Parser {
  readonly countsParses = true;
  readonly compiled: CompiledGrammar;
  private book?: BracketRuleBook;

  constructor(grammar: Grammar) {
    this.compiled = new CompiledGrammar(grammar);
  }

  knows(word: string): boolean {
    return this.compiled.analyses(word).known;
  }

  knowsTag(): boolean {
    return false;
  }

  /** A symbol over a single word counts as a tag, and a symbol over anything else as a phrase. */
  labelSets(): LabelSets {
    const [tags, phrases] = [new Set<string>(), new Set<string>()];
    for (const { left, right } of this.compiled.source.rules) {
      const label = this.compiled.labelOf(left);
      if (label) (right.length === 1 && isWord(right[0]) ? tags : phrases).add(label);
    }
    return { tags: [...tags], phrases: [...phrases] };
  }

  chart(
    words: readonly string[],
    checkpoint?: Checkpoint,
    tags?: GivenTags,
    brackets: readonly GivenBracket[] = [],
  ): { chart: Chart } {
    const analyses = words.map((word, position) => {
      const all = this.compiled.analyses(word);
      const kept = tags?.[position]
        ? all.steps.filter(({ left }) => this.compiled.labelOf(left) === tags[position])
        : [];
      return kept.length > 0 ? { ...all, steps: kept } : all;
    });
    const chart = new Chart(this.compiled, words, analyses, this.bracketing(brackets));
    fillChart(chart, checkpoint);
    return { chart };
  }

  private bracketing(brackets: readonly GivenBracket[]): Bracketing | undefined {
    if (brackets.length === 0) return undefined;
    const book = (this.book ??= new BracketRuleBook(this.compiled, { tagsArePhrases: true }));
    return new Bracketing(book, brackets, ({ label }) => grammarLabel(label, book.labels) ?? label);
  }
}
