import { isWrapperLabel } from '../../corpus/clean-trees';
import type { LabelSets } from '../../corpus/tag-set-match';
import type { GivenBracket } from '../../corpus/tree';
import { LexiconCounts } from '../../estimation/lexicon/counts';
import { Lexicon } from '../../estimation/lexicon/lexicon';
import type { Step } from '../../grammar/binarise';
import { BracketRuleBook, grammarLabel, type BracketOptions } from '../../grammar/bracket-rules';
import { Bracketing } from '../../grammar/bracketing';
import { Chart } from '../../grammar/chart';
import { fillChart } from '../../grammar/cky';
import { CompiledGrammar, type WordAnalyses } from '../../grammar/compiled-grammar';
import { bestScore } from '../../grammar/derivation';
import type { Grammar } from '../../grammar/grammar';
import { rootOf, type GivenTags, type Parser } from '../../grammar/parser';
import type { Checkpoint } from '../../util/errors';
import { Names } from '../../util/names';
import { relativeFrequencyGrammar, symbolTotals, type GrammarCounts } from './count-rules';

/** The weight, in occurrences, of a tag's overall distribution of parents against its counts with one word. */
const PARENT_PRIOR_WEIGHT = 3;

/** This probability is too small to change a digit of any other rule's probability. */
const GLUE_PROBABILITY = 1e-20;

const GLUE_NOTE = 'The treebank’s rules do not join this sentence, so its likeliest pieces stand side by side.';
const BRACKET_GLUE_NOTE =
  'The treebank’s rules do not fit these brackets, so in places its likeliest pieces stand side by side.';

/** The label used for a given bracket if the treebank has no phrase other than its root. */
const ANY_PHRASE = 'X';

/** A tag under one parent. */
interface Refinement {
  /** Its id among the lexicon's tags. */
  tag: number;
  symbol: number;
  /** Its share of the plain tag's occurrences. */
  prior: number;
  /** ln of how often its symbol yields a word: 0, unless the same label also names phrases. */
  logLexicalShare: number;
}

/**
 * A Markovised treebank grammar with the tagger's unknown-word model. It finds a tree for any sentence and any
 * brackets.
 */
export class TreebankParser implements Parser {
  readonly countsParses = false;
  private readonly grammar: CompiledGrammar;
  private readonly book: BracketRuleBook;
  private gluedBook?: BracketRuleBook;
  /** The symbols that trees show as phrases below the root. */
  private readonly phrases: number[];
  private readonly phraseLabels: ReadonlySet<string | null>;
  private readonly plainLexicon: Lexicon;
  private readonly tagNames: Names;
  private readonly refinementsOfTag: Refinement[][] = [];

  constructor(private readonly counts: GrammarCounts) {
    this.grammar = new CompiledGrammar(relativeFrequencyGrammar(counts, { withWords: false }));
    const { lexicon, labels, rules, start } = counts;
    const wrapper = isWrapperLabel(labels[start]!) ? labels[start]! : undefined;
    this.book = new BracketRuleBook(this.grammar, { tagsArePhrases: false, wrapper });
    this.phrases = [...new Set(rules.map(({ left }) => left))].filter(
      (symbol) => symbol !== start && labels[symbol] !== null && labels[symbol] !== wrapper,
    );
    this.phraseLabels = new Set(this.phrases.map((symbol) => labels[symbol]));
    const symbols = new Names(counts.symbols);
    const plainNames = lexicon.tags.all.map((name) => labels[symbols.intern(name)] ?? name);
    const plain = new LexiconCounts();
    lexicon.tagsOfWord.forEach((tags, word) => {
      for (const { tag, count } of tags) plain.add(lexicon.words.all[word], plainNames[tag], count);
    });
    this.plainLexicon = new Lexicon(plain, { guess: true });
    this.tagNames = plain.tags;

    const totals = symbolTotals(counts);
    lexicon.tagTotals.forEach((count, tag) => {
      const symbol = symbols.intern(lexicon.tags.all[tag]);
      const plainTag = plain.tags.intern(plainNames[tag]);
      const [prior, logLexicalShare] = [count / plain.tagTotals[plainTag], Math.log(count / totals[symbol])];
      (this.refinementsOfTag[plainTag] ??= []).push({ tag, symbol, prior, logLexicalShare });
    });
  }

  knows(word: string, position: number): boolean {
    return this.plainLexicon.candidates(word, position).known;
  }

  knowsTag(tag: string): boolean {
    return this.tagNames.find(tag) !== undefined;
  }

  labelSets(): LabelSets {
    return { tags: this.tagNames.all, phrases: [...this.phraseLabels].filter((label) => label !== null) };
  }

  chart(
    words: readonly string[],
    checkpoint?: Checkpoint,
    tags?: GivenTags,
    brackets: readonly GivenBracket[] = [],
  ): { chart: Chart; note?: string } {
    const analyses = words.map((word, position) => this.analyses(word, position, tags?.[position] ?? null));
    const filled = (book: BracketRuleBook): Chart => {
      const chart = new Chart(book.grammar, words, analyses, this.bracketing(book, brackets, words.length));
      fillChart(chart, checkpoint);
      return chart;
    };
    const chart = filled(this.book);
    if (bestScore(chart, rootOf(chart)) > -Infinity) return { chart };

    this.gluedBook ??= withGlue(this.grammar.source, this.counts.lexicon.tags, this.phrases, this.book.options);
    return { chart: filled(this.gluedBook), note: brackets.length > 0 ? BRACKET_GLUE_NOTE : GLUE_NOTE };
  }

  /**
   * Prepares the given brackets. Any phrase can stand in for a label that the treebank lacks. The outermost bracket may
   * also have the root's label.
   */
  private bracketing(book: BracketRuleBook, brackets: readonly GivenBracket[], length: number): Bracketing | undefined {
    if (brackets.length === 0) return undefined;
    const outermost = brackets.find(({ start, end }) => end - start === length);
    const rootLabels = new Set([this.counts.labels[this.counts.start]]);
    return new Bracketing(
      book,
      brackets,
      (bracket) =>
        grammarLabel(bracket.label, this.phraseLabels) ??
        (bracket === outermost ? grammarLabel(bracket.label, rootLabels) : undefined),
    );
  }

  /** P(w | T^p) = P(w | T) P(p | T, w) / P(p | T), where P(p | T, w) is smoothed towards P(p | T). */
  private analyses(word: string, position: number, given: string | null): WordAnalyses {
    const { tags, emissions, known } = this.plainLexicon.restrict(this.plainLexicon.candidates(word, position), given);
    const id = this.plainLexicon.findWord(word);
    const seen = id === undefined ? [] : this.counts.lexicon.tagsOfWord[id];
    const steps = [...tags].flatMap((plainTag, index): Step[] => {
      const refinements = this.refinementsOfTag[plainTag];
      const counts = refinements.map(({ tag }) => seen.find((other) => other.tag === tag)?.count ?? 0);
      const total = counts.reduce((sum, count) => sum + count, PARENT_PRIOR_WEIGHT);
      return refinements.map(({ symbol, prior, logLexicalShare }, at) => {
        const ratio = (counts[at] / prior + PARENT_PRIOR_WEIGHT) / total;
        return {
          left: symbol,
          right: [],
          logProbability: emissions[index] + Math.log(ratio) + logLexicalShare,
          rule: -1,
        };
      });
    });
    return { steps, known };
  }
}

/** Lets the start symbol, and a phrase that a bracket asks for, be any sequence of phrases and tags. */
function withGlue(grammar: Grammar, tags: Names, phrases: readonly number[], options: BracketOptions): BracketRuleBook {
  const { symbols, start, labels = symbols } = grammar;
  const [glue, anyPhrase] = [symbols.length, symbols.length + 1];
  const pieces = symbols.flatMap((name, symbol) =>
    tags.find(name) !== undefined || (labels[symbol] !== null && symbol !== start) ? [symbol] : [],
  );
  const probability = 1 / (2 * pieces.length);
  const rules = [...pieces, anyPhrase].flatMap((piece) =>
    [[piece], [glue, piece]].map((right) => ({ left: glue, right, probability })),
  );
  const glued = new CompiledGrammar({
    ...grammar,
    symbols: [...symbols, '@glue', ANY_PHRASE],
    labels: [...labels, null, ANY_PHRASE],
    rules: [...grammar.rules, { left: start, right: [glue], probability: GLUE_PROBABILITY }, ...rules],
  });
  const lastResorts = (phrases.length > 0 ? phrases : [anyPhrase]).map((left): Step => ({
    left,
    right: [glue],
    logProbability: Math.log(GLUE_PROBABILITY),
    rule: -1,
  }));
  return new BracketRuleBook(glued, { ...options, lastResorts });
}
