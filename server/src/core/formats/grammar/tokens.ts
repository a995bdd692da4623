import type { Range } from '../../../protocol/text';
import { rangeOnLine } from '../lines';
import { quote } from '../problem';
import { ARROW_PATTERN } from './layout';
import { readNumber, type WrittenNumber } from './numbers';

export interface NameToken {
  /** A `word` is quoted. Whether a bare `name` is a symbol or a word depends on the whole file. */
  kind: 'name' | 'word';
  /** The text without quotes or escapes. */
  text: string;
  range: Range;
}

export interface NumberToken extends WrittenNumber {
  kind: 'number';
  /** The range of the number itself. */
  range: Range;
  /** The range including its brackets. */
  outerRange: Range;
  /** The text that the layout puts before and after the number. */
  frame: readonly [string, string];
  /** The number comes before the left side. */
  isLeading?: boolean;
  /** The other fields of its line, such as a translation. Rules that differ in them are different rules. */
  otherFields?: string;
}

export type Token =
  | NameToken
  | NumberToken
  | { kind: 'arrow' | 'bar' | 'continuation'; range: Range; isEmits?: boolean }
  | { kind: 'error'; message: string; range: Range };

const ARROW = new RegExp(ARROW_PATTERN, 'y');
const WHOLLY_QUOTED = /['"‘“]\S*['"’”](?![^\s|[])/y;
/** `(0.5)`, `<0.5>` or `{0.5}`, at the end of an alternative. */
const ENCLOSED_NUMBER = /[(<{]([01]?\.\d{1,30}|1)[)>}](?=\s*(?:[|#]|$))/y;
const BNF_SYMBOL = /<\p{L}[^<>|]{0,80}>/uy;
const AFTER_RULE = /\/\/|;\s*$/y;
const IN_BRACKETS = [' [', ']'] as const;
const BRACKETED = /\[([ \t]*)([^[\]]*?)[ \t]*\]/y;
const CLOSING_QUOTES: ReadonlyMap<string, string> = new Map([
  ["'", "'"],
  ['"', '"'],
  ['‘', '’'],
  ['“', '”'],
]);

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The characters that may appear unescaped inside names, as they do in other tools' grammars. */
export interface Leniency {
  quotes?: boolean;
  bars?: boolean;
  hashes?: boolean;
}

/** Splits a line of a grammar, up to its comment or its first error. */
export function tokenizeRuleLine(text: string, line: number, lenient: Leniency = {}): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length && (text[at] !== '#' || lenient.hashes);) {
    if (/\s/.test(text[at])) {
      at++;
      continue;
    }
    if (tokens.at(-1)?.kind === 'number' && matchAt(AFTER_RULE, text, at)) break;
    const token = readToken(text, line, at, lenient);
    tokens.push(token);
    if (token.kind === 'error') break;
    at = endOf(token);
  }
  return tokens;
}

const endOf = (token: Token): number => (token.kind === 'number' ? token.outerRange : token.range).end.character;

/** Where a line's comment starts, or its length. */
export function commentStart(text: string): number {
  const last = tokenizeRuleLine(text, 0).at(-1);
  const start = text.indexOf('#', last ? endOf(last) : 0);
  return start < 0 ? text.length : start;
}

function readToken(text: string, line: number, at: number, lenient: Leniency): Token {
  const first = text[at];
  if (first === '|') return { kind: 'bar', range: rangeOnLine(line, at, at + 1) };
  if (first === '[') return readBracketedNumber(text, line, at);
  if (first === '\\' && text.slice(at + 1).trim() === '')
    return { kind: 'continuation', range: rangeOnLine(line, at, at + 1) };
  if (CLOSING_QUOTES.has(first) && (!lenient.quotes || matchAt(WHOLLY_QUOTED, text, at)))
    return readWord(text, line, at);
  const enclosed = '(<{'.includes(first) ? matchAt(ENCLOSED_NUMBER, text, at) : null;
  if (enclosed) {
    const [range, outerRange] = [
      rangeOnLine(line, at + 1, at + enclosed[0].length - 1),
      rangeOnLine(line, at, at + enclosed[0].length),
    ];
    return {
      kind: 'number',
      ...readNumber(enclosed[1])!,
      range,
      outerRange,
      frame: [` ${first}`, enclosed[0].slice(-1)],
    };
  }
  const angled = first === '<' && text.includes('::=') ? matchAt(BNF_SYMBOL, text, at) : null;
  if (angled) return { kind: 'name', text: angled[0], range: rangeOnLine(line, at, at + angled[0].length) };
  const arrow = matchAt(ARROW, text, at);
  return arrow
    ? { kind: 'arrow', range: rangeOnLine(line, at, at + arrow[0].length) }
    : readName(text, line, at, lenient);
}

function readBracketedNumber(text: string, line: number, at: number): Token {
  const match = matchAt(BRACKETED, text, at);
  if (!match) return { kind: 'error', message: 'This “[” is never closed.', range: rangeOnLine(line, at, at + 1) };
  const outerRange = rangeOnLine(line, at, at + match[0].length);
  const number = readNumber(match[2]);
  if (!number) {
    const message = `${quote(match[0])} is not a number. Write, for example, [0.25], [1/4] or [25%].`;
    return { kind: 'error', message, range: outerRange };
  }
  const start = at + 1 + match[1].length;
  return {
    kind: 'number',
    ...number,
    range: rangeOnLine(line, start, start + match[2].length),
    outerRange,
    frame: IN_BRACKETS,
  };
}

function readName(text: string, line: number, start: number, lenient: Leniency): NameToken {
  let name = '';
  let at = start;
  for (; at < text.length; at++) {
    const character = text[at];
    if (character === '\\' && at + 1 < text.length) name += text[++at];
    else if (at > start && endsName(text, at, lenient)) break;
    else name += character;
  }
  return { kind: 'name', text: name, range: rangeOnLine(line, start, at) };
}

/** Whether a name ends at this character. `NP[0.5]` is a symbol and its number, but `NP[sg]` is one symbol. */
function endsName(text: string, at: number, lenient: Leniency): boolean {
  // NLTK names the symbols that it adds `NP|<DT-NN>`.
  if (text[at] === '|')
    return !(matchAt(/\|<[^\s<>]*>/y, text, at) || (lenient.bars && /\S/.test(text.charAt(at + 1))));
  if (text[at] === '[') return /^\[ *[-+]?[.,]?\d/.test(text.slice(at, at + 8));
  return /\s/.test(text[at]) || matchAt(ARROW, text, at) !== null;
}

/**
 * A quoted word ends at a quote that ends a token. Inside it a backslash escapes the quote and itself, and is otherwise
 * a backslash, as in NLTK. So `'o\'clock'`, `'o'clock'`, `'\'` and `'''` all read as their writers meant.
 */
function readWord(text: string, line: number, start: number): Token {
  const closer = CLOSING_QUOTES.get(text[start])!;
  const closesAt = (at: number): boolean =>
    text[at] === closer && /^(?:[\s|[#]|->|<\w|$)/.test(text.slice(at + 1, at + 3));
  const token = (word: string, at: number): NameToken => ({
    kind: 'word',
    text: word,
    range: rangeOnLine(line, start, at + 1),
  });

  if (text[start + 1] === '\\' && text[start + 2] === closer && /^\s?$/.test(text.charAt(start + 3)))
    return token('\\', start + 2);
  let word = '';
  let at = start + 1;
  for (; at < text.length && text[at] !== closer; at++) {
    word += text[at] === '\\' && (text[at + 1] === closer || text[at + 1] === '\\') ? text[++at] : text[at];
  }
  if (closesAt(at)) return token(word, at);
  for (at = start + 1; at < text.length && !/\s/.test(text[at]); at++) {
    if (closesAt(at)) return token(text.slice(start + 1, at), at);
  }
  return { kind: 'error', message: 'This quote is never closed.', range: rangeOnLine(line, start, at) };
}
