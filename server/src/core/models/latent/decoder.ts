import type { ChartView } from '../../../protocol/sentence-views';
import { withGivenLabels } from '../../corpus/given-labels';
import { withTags, type GivenBracket, type Tree } from '../../corpus/tree';
import type { Words } from '../../formats/corpus';
import { writeTree } from '../../formats/trees/write-trees';
import { grammarLabel } from '../../grammar/bracket-rules';
import type { Decoded, RunOptions, Scored } from '../../interfaces/model';
import { toLog10 } from '../../util/log-space';
import { checkLength, foreignLabelWarning, MIN_POSTERIOR } from '../pcfg/parser-model';
import { constituentsOf } from './constituents';
import { explainLatent } from './explain';
import { meetsLabel } from './given';
import { treeOf, type Derivation } from './max-rule';
import type { LatentParse, LatentParser } from './parser';

/** Decodes one sentence with a latent parser. Each method returns undefined if the rules cannot join the words. */
export class LatentDecoder {
  private readonly phraseLabels: ReadonlySet<string | null>;

  constructor(private readonly parser: LatentParser) {
    const { symbols, rules } = parser.skeleton;
    const phrases = symbols.flatMap(({ role, label }) => (role === 'phrase' ? [label] : []));
    this.phraseLabels = new Set([...phrases, ...rules.flatMap(({ via }) => via)]);
  }

  decode(sentence: Words, options: RunOptions): Decoded | undefined {
    const parse = this.parse(sentence, options);
    if (!parse) return undefined;
    const { parser } = this;
    const derivations = parse.best.first(options.best ?? 1);
    const log10Of = (derivation: Derivation): Scored['log10'] => toLog10(parser.logProbability(parse, derivation));
    const tree = this.treeOf(derivations[0], parse, sentence);
    const output = writeTree(tree);
    const posteriors = (): object[] =>
      [...constituentsOf(parse, parser.skeleton, derivations[0]).values()]
        .filter(({ probability }) => probability >= MIN_POSTERIOR)
        .sort((a, b) => a.start - b.start || b.end - a.end)
        .map(({ label, start, end, probability }) => ({ label, start, end, probability }));
    const foreign = (sentence.brackets ?? []).filter((bracket) => this.labelFor(bracket) === undefined);
    return {
      output,
      tree,
      problem: foreignLabelWarning([...new Set(foreign.flatMap(({ label }) => label ?? []))]),
      ranked: options.best
        ? derivations.map((derivation) => ({
            output: writeTree(this.treeOf(derivation, parse, sentence)),
            log10: log10Of(derivation),
          }))
        : undefined,
      details: () => ({
        words: sentence.words,
        tree: output,
        unknown: this.unknown(sentence.words),
        log10: log10Of(derivations[0]),
        totalLog10: toLog10(parse.total),
        posteriors: options.posteriors ? posteriors() : undefined,
      }),
    };
  }

  score({ words, brackets }: Words, options: RunOptions): Scored | undefined {
    const parse = this.parse({ words, brackets }, options);
    return parse && { log10: toLog10(parse.total), unknown: this.unknown(words) };
  }

  explain({ words, brackets, pins }: Words, options: RunOptions): ChartView | undefined {
    const parse = this.parse({ words, tags: pins, brackets }, options);
    return parse && explainLatent(parse, this.parser, words, (derivation) => this.treeOf(derivation, parse, { words }));
  }

  private parse({ words, tags, brackets }: Words, options: RunOptions): LatentParse | undefined {
    checkLength(words, options);
    if (words.length === 0) return undefined;
    const knownBrackets = brackets?.map((bracket) => ({ ...bracket, label: this.labelFor(bracket) }));
    return this.parser.parse({ words, tags, brackets: knownBrackets }, options.checkpoint);
  }

  /**
   * Returns the treebank's label for a bracket. If the treebank lacks it, it returns undefined, and any phrase fits.
   */
  private labelFor({ label }: GivenBracket): string | undefined {
    return grammarLabel(label, this.phraseLabels);
  }

  private treeOf(derivation: Derivation, { forest }: LatentParse, { words, tags, brackets }: Words): Tree {
    const meets = (label: string, bracket: GivenBracket): boolean => meetsLabel(label, this.labelFor(bracket));
    const parsed = treeOf(derivation, forest, this.parser.skeleton, words);
    const tree = brackets ? withGivenLabels(parsed, brackets, meets) : parsed;
    return tags ? withTags(tree, tags) : tree;
  }

  private unknown(words: readonly string[]): string[] {
    return words.filter((word, position) => !this.parser.words.knows(word, position));
  }
}
