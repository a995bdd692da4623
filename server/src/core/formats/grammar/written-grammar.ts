import type { Range } from '../../../protocol/text';
import type { Grammar, Rule } from '../../grammar/grammar';
import { canonical } from '../../text/spelling';
import { Names } from '../../util/names';
import { problemsOf, readBlocks, type Block } from '../blocks';
import { rangeOnLine, shiftRange, type Lines } from '../lines';
import { problem, type Problem } from '../problem';
import { detectGrammarLayout, type GrammarLayout } from './layout';
import { chooseNumberReading, probabilitiesOf, type NumberReading } from './number-reading';
import { NO_ARROW, readStatement, type Alternative, type Statement } from './statements';
import type { NameToken } from './tokens';

export interface WrittenRule extends Rule {
  /** The first line of its statement. Ranges inside `written` count from there. */
  line: number;
  written: Alternative;
  /** All the alternatives of its statement. */
  siblings: readonly Alternative[];
}

export interface Definition {
  symbol: number;
  name: string;
  /** In a Markov model, a state's emissions are a symbol of their own. This is that state's name. */
  emitter?: string;
  /** The range of the left side of its first rule. */
  range: Range;
  rules: WrittenRule[];
  /** One of its lines has a syntax error, so its rules are not all known. */
  isBroken: boolean;
}

/** A grammar with the places where its parts are written. */
export interface WrittenGrammar extends Grammar {
  lines: Lines;
  layout: GrammarLayout;
  statements: readonly Block<Statement>[];
  rules: readonly WrittenRule[];
  /** The definitions, by symbol id. Symbols without rules have higher ids. */
  definitions: readonly Definition[];
  declaredStart?: Range;
  numbers: NumberReading;
  /** The file quotes its words. If it does not, a name without rules is a word. */
  quotesWords: boolean;
  /** Each use of a bare name that has no rules. */
  namesWithoutRules: { name: string; range: Range; rule: WrittenRule }[];
  syntaxProblems: Problem[];
}

/** The keywords of a Markov model. */
export const [START, STOP, EMITS] = ['start', 'stop', 'emits'];

export const emissionsName = (state: string): string => `${state} ${EMITS}`;

export const EMPTY_MARKS = new Set(['ε', 'ϵ', 'λ', 'epsilon']);

export function readGrammar(lines: Lines, layout = detectGrammarLayout(lines)): WrittenGrammar {
  return assembleGrammar([...readBlocks((text, line) => readStatement(text, line, layout), lines)], lines, layout);
}

/** A symbol with rules inside a merge conflict is defined, but its rules are not all known. */
function withBrokenSides(block: Block<Statement>): Block<Statement>[] {
  if (!block.sides) return [block];
  const range = rangeOnLine(0, 0, 0);
  return block.sides.flatMap((side) =>
    side.kind === 'rules'
      ? { ...block, content: { ...side, left: { ...side.left, range }, alternatives: [], isBroken: true } }
      : [],
  );
}

export function assembleGrammar(
  blocks: readonly Block<Statement>[],
  lines: Lines,
  layout: GrammarLayout,
): WrittenGrammar {
  const symbols = new Names();
  const definitions: Definition[] = [];
  const rules: WrittenRule[] = [];
  const syntaxProblems = problemsOf(blocks);
  let declared: { name: string; range: Range } | undefined;
  let declaresWeights = false;

  const hasConflicts = blocks.some(({ sides }) => sides);
  for (const { content, line } of hasConflicts ? blocks.flatMap(withBrokenSides) : blocks) {
    if (content.kind === 'weights') declaresWeights = true;
    if (content.kind === 'start') {
      const range = shiftRange(content.symbol.range, line);
      if (content.isBare && (declared || definitions.length > 0))
        syntaxProblems.push(problem('syntax', range, NO_ARROW));
      else declared = { name: canonical(content.symbol.text), range };
    }
    if (content.kind !== 'rules') continue;
    const emitter = content.isEmits ? canonical(content.left.text) : undefined;
    const name = emitter === undefined ? canonical(content.left.text) : emissionsName(emitter);
    const symbol = symbols.intern(name);
    definitions[symbol] ??= {
      symbol,
      name,
      emitter,
      range: shiftRange(content.left.range, line),
      rules: [],
      isBroken: false,
    };
    const current = definitions[symbol];
    current.isBroken ||= content.isBroken;
    for (const written of content.alternatives) {
      const rule = {
        left: current.symbol,
        right: [],
        probability: 0,
        logProbability: undefined,
        line,
        written,
        siblings: content.alternatives,
      };
      rules.push(rule);
      current.rules.push(rule);
    }
  }

  const resolved = (layout.isMarkov ? resolveStates : resolveNames)(rules, symbols, definitions);
  const groups = definitions.map((definition) => definition.rules.map((rule) => rule.written.number));
  const numbers = chooseNumberReading(
    definitions.map((definition) => definition.rules),
    { declaresWeights, isWeightFirst: layout.isWeightFirst },
  );
  definitions.forEach((definition, symbol) => {
    probabilitiesOf(groups[symbol], numbers).forEach((p, index) => Object.assign(definition.rules[index], p));
  });
  const start = layout.isMarkov
    ? symbols.intern(START)
    : declared
      ? symbols.intern(declared.name)
      : defaultStart(rules, symbols);
  return {
    ...resolved,
    lines,
    layout,
    statements: blocks,
    symbols: symbols.all,
    rules,
    start,
    definitions,
    declaredStart: declared?.range,
    numbers,
    syntaxProblems,
  };
}

/** Fills in each rule's right side. This needs the whole file, to tell symbols from words. */
function resolveNames(
  rules: WrittenRule[],
  symbols: Names,
  definitions: readonly Definition[],
): Pick<WrittenGrammar, 'words' | 'quotesWords' | 'namesWithoutRules'> {
  const words = new Names();
  const namesWithoutRules: WrittenGrammar['namesWithoutRules'] = [];
  const tokens = rules.flatMap((rule) => rule.written.right);
  const quoted = tokens.filter(({ kind, text }) => kind === 'word' && text !== '').length;
  const bare = tokens.filter(({ kind, text }) => kind === 'name' && symbols.find(text) === undefined).length;
  // One `'n'` among a treebank's thousands of bare words does not make the others symbols.
  const quotesWords = quoted > 0 && quoted * 20 >= bare;

  // A treebank's grammar without quotes has `, -> ,` and `TO -> TO`: under a tag, such a name is the word.
  const isTag = definitions.map(
    ({ rules: symbolRules }) => !quotesWords && symbolRules.every(({ written }) => written.right.length === 1),
  );
  const isWordUnderTag = (name: string, { left }: WrittenRule): boolean =>
    isTag[left] && (name === symbols.all[left] || !/[\p{L}\p{N}]/u.test(name));

  function resolve(token: NameToken, rule: WrittenRule): number | undefined {
    const name = canonical(token.text);
    if (token.kind === 'word' && name !== '') return ~words.intern(name);
    if (token.kind === 'word')
      return symbols.find("''") === rule.left && isTag[rule.left] ? ~words.intern("''") : symbols.find("''");
    const symbol = symbols.find(name);
    if (symbol !== undefined && symbol < definitions.length)
      return isWordUnderTag(name, rule) ? ~words.intern(name) : symbol;
    if (EMPTY_MARKS.has(name)) return undefined;
    namesWithoutRules.push({ name, range: shiftRange(token.range, rule.line), rule });
    return quotesWords ? symbols.intern(name) : ~words.intern(name);
  }

  for (const rule of rules)
    rule.right = rule.written.right.map((token) => resolve(token, rule)).filter((item) => item !== undefined);
  return { words: words.all, quotesWords, namesWithoutRules };
}

/**
 * Fills in the right sides of a Markov model. An emission is a word and a transition's target is a state, whether
 * quoted or not. `stop` becomes an empty right side.
 */
function resolveStates(
  rules: WrittenRule[],
  symbols: Names,
  definitions: readonly Definition[],
): ReturnType<typeof resolveNames> {
  const words = new Names();
  const namesWithoutRules: WrittenGrammar['namesWithoutRules'] = [];
  for (const { emitter } of definitions) if (emitter !== undefined && emitter !== STOP) symbols.intern(emitter);
  for (const rule of rules) {
    rule.right = rule.written.right.flatMap(({ text, range }) => {
      const name = canonical(text) || "''";
      if (definitions[rule.left].emitter !== undefined) return ~words.intern(name);
      if (name === STOP) return [];
      const symbol = symbols.intern(name);
      if (symbol >= definitions.length && name !== START)
        namesWithoutRules.push({ name, range: shiftRange(range, rule.line), rule });
      return symbol;
    });
  }
  return { words: words.all, quotesWords: true, namesWithoutRules };
}

function defaultStart(rules: readonly Rule[], symbols: Names): number {
  const wrappers = ['ROOT', 'TOP'].flatMap((name) => symbols.find(name) ?? []);
  return wrappers.find((symbol) => !rules.some((rule) => rule.right.includes(symbol))) ?? 0;
}
