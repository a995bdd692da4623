import type { Checkpoint } from '../errors';
import { LexiconCounts } from '../lexicon/counts';
import { Lexicon } from '../lexicon/lexicon';
import { Names } from '../names';
import type { Step } from '../pcfg/binarise';
import { Chart } from '../pcfg/chart';
import { fillChart } from '../pcfg/cky';
import { CompiledGrammar, type WordAnalyses } from '../pcfg/compiled-grammar';
import { bestScore } from '../pcfg/derivation';
import type { Grammar } from '../pcfg/grammar';
import { rootOf, type GivenTags, type Parser } from '../pcfg/parser';
import { relativeFrequencyGrammar, symbolTotals, type GrammarCounts } from './count-rules';

/** How many occurrences a tag's usual parents weigh, against those that it has with one word. */
const PARENT_PRIOR_WEIGHT = 3;

/** Too small to change a digit of any other rule's probability. */
const GLUE_PROBABILITY = 1e-20;

const GLUE_NOTE = 'The treebank’s rules do not join this sentence, so its likeliest pieces stand side by side.';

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

/** A Markovised treebank grammar with the tagger's unknown-word model. It finds a tree for any sentence. */
export class TreebankParser implements Parser {
  readonly countsParses = false;
  private readonly grammar: CompiledGrammar;
  private gluedGrammar?: CompiledGrammar;
  private readonly plainLexicon: Lexicon;
  private readonly refinementsOfTag: Refinement[][] = [];

  constructor(private readonly counts: GrammarCounts) {
    this.grammar = new CompiledGrammar(relativeFrequencyGrammar(counts, { withWords: false }));
    const { lexicon, labels } = counts;
    const symbols = new Names(counts.symbols);
    const plainNames = lexicon.tags.all.map((name) => labels[symbols.intern(name)] ?? name);
    const plain = new LexiconCounts();
    lexicon.tagsOfWord.forEach((tags, word) => {
      for (const { tag, count } of tags) plain.add(lexicon.words.all[word], plainNames[tag], count);
    });
    this.plainLexicon = new Lexicon(plain, { guess: true });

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

  chart(words: readonly string[], checkpoint?: Checkpoint, tags?: GivenTags): { chart: Chart; note?: string } {
    const analyses = words.map((word, position) => this.analyses(word, position, tags?.[position] ?? null));
    const chart = new Chart(this.grammar, words, analyses);
    fillChart(chart, checkpoint);
    if (bestScore(chart, rootOf(chart)) > -Infinity) return { chart };

    this.gluedGrammar ??= new CompiledGrammar(withGlue(this.grammar.source, this.counts.lexicon.tags));
    const glued = new Chart(this.gluedGrammar, words, analyses);
    fillChart(glued, checkpoint);
    return { chart: glued, note: GLUE_NOTE };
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

/** Lets the start symbol be any sequence of phrases and tags. */
function withGlue(grammar: Grammar, tags: Names): Grammar {
  const { symbols, start, labels = symbols } = grammar;
  const glue = symbols.length;
  const pieces = symbols.flatMap((name, symbol) =>
    tags.find(name) !== undefined || (labels[symbol] !== null && symbol !== start) ? [symbol] : [],
  );
  const probability = 1 / (2 * pieces.length);
  const rules = pieces.flatMap((piece) =>
    [[piece], [glue, piece]].map((right) => ({ left: glue, right, probability })),
  );
  return {
    ...grammar,
    symbols: [...symbols, '@glue'],
    labels: [...labels, null],
    rules: [...grammar.rules, { left: start, right: [glue], probability: GLUE_PROBABILITY }, ...rules],
  };
}
