import type { TextEdit } from '../../protocol/text';
import { Fraction } from '../formats/grammar/fraction';
import { exactValue, isFraction, writeNumberLike } from '../formats/grammar/numbers';
import { writeSymbol, writeWord } from '../formats/grammar/write-grammar';
import type { Definition, WrittenGrammar, WrittenRule } from '../formats/grammar/written-grammar';
import { applyEdits, rangeAt, shiftRange } from '../formats/lines';
import { parsableForm } from '../formats/markov/read-markov';
import { bestScore } from '../grammar/derivation';
import { isWord, type Rule } from '../grammar/grammar';
import { rootOf, RuleParser } from '../grammar/parser';
import { canonical } from '../text/spelling';
import { UserError } from '../util/errors';
import { apportion, visibleSum } from './apportion';
import { replaceNumber, ruleRange, setNumber } from './rule-edits';
import { formatSum } from './sums';

/** Trying a symbol costs a parse of the sentence, so the symbols and the grammar's size are limited. */
const MAX_SYMBOLS_TRIED = 60;
const MAX_RULES_TRIED = 5000;

export interface WayToAdd {
  symbol: string;
  /**
   * Whether the sentence parses with the word under this symbol, given a suitable symbol for each other missing word.
   */
  fits: boolean;
  edits: () => TextEdit[];
}

const isLexical = ({ right }: Rule): boolean => right.length === 1 && isWord(right[0]);

/** The new word's number, and the edits that make room for it. It gets an equal share among its symbol's rules. */
function numbering(
  grammar: WrittenGrammar,
  { rules }: Definition,
  model: WrittenRule,
): { number?: string; edits: TextEdit[] } {
  const reading = grammar.numbers;
  const example = model.written.number;
  if (!example) return { edits: [] };
  if (reading.kind === 'weights') return { number: '1', edits: [] };
  const count = rules.length + 1;
  if (reading.kind === 'logarithms') {
    const logOf = (share: number): number => Math.log(share) / Math.log(reading.base);
    const lowered = (rule: WrittenRule): TextEdit | [] =>
      rule.written.number ? replaceNumber(rule, formatSum(rule.written.number.value + logOf(1 - 1 / count))) : [];
    return { number: formatSum(logOf(1 / count)), edits: rules.flatMap(lowered) };
  }

  const numbered = rules.filter((rule) => rule.written.number && rule.probability >= 0);
  const values = numbered.map((rule) => exactValue(rule.written.number!));
  const total = visibleSum(values);
  // If the sum is clearly below 1, the user has left room, and the new word gets the remainder.
  if (total.compare(new Fraction(99n, 100n)) < 0)
    return { number: writeNumberLike(Fraction.ONE.minus(total), example), edits: [] };
  const weights = [...values, total.dividedBy(new Fraction(BigInt(rules.length)))];
  const shares = isFraction(example)
    ? weights.map((weight) => weight.dividedBy(Fraction.sum(weights)))
    : apportion(Fraction.ONE, weights);
  return {
    number: writeNumberLike(shares[values.length], example),
    edits: numbered.flatMap((rule, index) => setNumber(rule, shares[index])),
  };
}

/**
 * Adds a word by copying the symbol's last lexical rule, in the same layout. The copy goes after a bar if that rule has
 * siblings, or else on a new line.
 */
function addWordEdits(grammar: WrittenGrammar, definition: Definition, word: string): TextEdit[] {
  const model = definition.rules.findLast(isLexical)!;
  const { number, edits } = numbering(grammar, definition, model);
  const [token] = model.written.right;
  const { start, end } = ruleRange(model);
  const hasEscapes = !grammar.layout.hasArrowless && !grammar.lines[end.line].includes('|||');
  const isQuoted = token.kind === 'word' && !grammar.lines[end.line].includes('|||');
  const changes = [{ range: token.range, newText: isQuoted ? writeWord(word) : hasEscapes ? writeSymbol(word) : word }];
  if (number !== undefined) changes.push({ range: model.written.number!.range, newText: number });
  const onOwnLine = changes.map(({ range, newText }) => ({ range: shiftRange(range, -range.start.line), newText }));
  const line = grammar.lines[end.line];
  const kept = line.includes('|||') ? line : line.slice(0, end.character);
  const copy = applyEdits(kept, onOwnLine);

  const isAlone = model.siblings.length === 1 && end.line === model.line;
  if (isAlone) return [...edits, { range: rangeAt({ line: end.line, character: line.length }), newText: `\n${copy}` }];
  return [...edits, { range: rangeAt(end), newText: ` | ${copy.slice(start.character)}` }];
}

/** For each symbol, the probability of the sentence's best parse with the word at `index` under it. */
function scoresUnder(grammar: WrittenGrammar, symbols: Definition[], words: string[], index: number): number[] {
  const parsable = parsableForm(grammar);
  const known = new Set(grammar.words);
  const missing = [...new Set(words.map(canonical))].filter((word) => !known.has(word));
  const added = missing.flatMap((_, at) =>
    symbols.map(({ symbol, rules }) => ({
      left: symbol,
      right: [~(known.size + at)],
      probability: 1 / (rules.length + 1),
    })),
  );
  const parser = new RuleParser({
    ...grammar,
    words: [...grammar.words, ...missing],
    rules: [...parsable.rules, ...added],
  });
  return symbols.map(({ name }) => {
    try {
      const { chart } = parser.chart(
        words,
        undefined,
        words.map((_, at) => (at === index ? name : null)),
      );
      return bestScore(chart, rootOf(chart));
    } catch (error) {
      if (error instanceof UserError) return -Infinity;
      throw error;
    }
  });
}

/** The symbols with lexical rules that could take a missing word. Those that give the likeliest parse come first. */
export function waysToAddWord(grammar: WrittenGrammar, words: string[], index: number): WayToAdd[] {
  // Where nothing is quoted, a word cannot be told from a symbol of the same spelling.
  if (!grammar.quotesWords && grammar.symbols.includes(canonical(words[index]))) return [];
  const symbols = grammar.definitions.filter(({ rules, isBroken }) => !isBroken && rules.some(isLexical));
  const tried = grammar.rules.length > MAX_RULES_TRIED ? [] : symbols.slice(0, MAX_SYMBOLS_TRIED);
  const scores = tried.length === 0 ? [] : scoresUnder(grammar, tried, words, index);
  return symbols
    .map((definition, at) => ({ definition, score: scores[at] ?? -Infinity }))
    .sort((a, b) => (a.score === b.score ? 0 : b.score - a.score))
    .map(({ definition, score }) => ({
      symbol: definition.name,
      fits: score > -Infinity,
      edits: () => addWordEdits(grammar, definition, words[index]),
    }));
}
