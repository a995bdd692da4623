import type { Range } from '../../../protocol/text';
import { NO_PROBLEMS, type Block } from '../blocks';
import { contentRange, type Lines } from '../lines';
import { problem, quote } from '../problem';
import { isGrammarComment, type GrammarLayout } from './layout';
import { lineTokens } from './line-tokens';
import type { NameToken, NumberToken, Token } from './tokens';

export interface Alternative {
  right: NameToken[];
  number?: NumberToken;
  /** The range from its first token to its last. An empty alternative has the range of `opener`. */
  range: Range;
  /** The arrow or bar before it. */
  opener: Range;
}

export type Statement =
  /** `isBare` marks a symbol alone on its line, which declares the start only before the first rule. */
  | { kind: 'start'; symbol: NameToken; isBare: boolean }
  | { kind: 'weights' }
  /** A rule with a syntax error (`isBroken`) keeps the alternatives before the error. */
  | { kind: 'rules'; left: NameToken; alternatives: Alternative[]; isBroken: boolean; isEmits?: boolean }
  | { kind: 'nothing' };

interface Reading {
  statement: Statement;
  error?: { message: string; range: Range };
}

export const NO_ARROW = 'This line has no arrow. Write a rule as  A -> B C [0.5]  and a comment after #.';

const NO_MARKOV_ARROW = "Write a transition as  a -> b [0.5]  and an emission as  a emits 'x' [0.5].";

const NOTHING: Statement = { kind: 'nothing' };

/**
 * Reads one rule with its alternatives, a directive, or a line with neither. A rule continues after a final backslash
 * or bar, and on a line that starts with a bar.
 */
export function readStatement(lines: Lines, line: number, layout: GrammarLayout): Block<Statement> {
  const tokens = lineTokens(lines[line], 0, layout);
  let lineCount = 1;
  let linesSeen = 1;
  while (tokens.length > 0 && !isDirective(tokens) && line + linesSeen++ < lines.length) {
    const text = lines[line + linesSeen - 1];
    const last = tokens[tokens.length - 1].kind;
    if (isGrammarComment(text)) continue;
    const startsWithBar = /^\s*\|/.test(text);
    if (last !== 'continuation' && last !== 'bar' && !startsWithBar) break;
    const next = lineTokens(text, linesSeen - 1, layout);
    if (last === 'continuation') tokens.pop();
    else if (!startsWithBar && (next.some(({ kind }) => kind === 'arrow') || isDirective(next))) break;
    for (const token of next) tokens.push(token);
    lineCount = linesSeen;
  }
  const { statement, error } = interpret(tokens, contentRange(0, lines[line]));
  const message = layout.isMarkov && error?.message === NO_ARROW ? NO_MARKOV_ARROW : error?.message;
  const problems = error ? [problem('syntax', error.range, message!)] : NO_PROBLEMS;
  return { line, lineCount, linesSeen, content: statement, problems };
}

function isDirective([first, second]: Token[]): boolean {
  return first.kind === 'name' && /^%./.test(first.text) && second?.kind !== 'arrow';
}

function interpret(tokens: Token[], lineRange: Range): Reading {
  if (tokens.length === 0) return { statement: NOTHING };
  const [first, second] = tokens;
  if (first.kind === 'bar')
    return { statement: NOTHING, error: { message: 'No rule comes before this “|”.', range: first.range } };
  if (isDirective(tokens)) return readDirective(tokens, lineRange);

  if (first.kind === 'name' && tokens.slice(1).every(({ kind }) => kind === 'number')) {
    return { statement: { kind: 'start', symbol: first, isBare: true } };
  }

  // Penn's tag for a closing quote is two apostrophes.
  const left = first.kind === 'word' && first.text === '' ? { ...first, kind: 'name' as const, text: "''" } : first;
  if (left.kind === 'name' && second?.kind === 'arrow') return readAlternatives(left, tokens.slice(1));

  const broken: Statement = left.kind === 'name' ? { kind: 'rules', left, alternatives: [], isBroken: true } : NOTHING;
  if (left.kind === 'error') return { statement: broken, error: left };
  const message = tokens.some(({ kind }) => kind === 'arrow')
    ? 'A rule has exactly one symbol, without quotes, before its arrow.'
    : NO_ARROW;
  return { statement: broken, error: { message, range: lineRange } };
}

function readDirective(tokens: Token[], range: Range): Reading {
  const [{ text }, argument] = tokens as [NameToken, Token | undefined];
  if (text === '%weights' && tokens.length === 1) return { statement: { kind: 'weights' } };
  if (text === '%start' && tokens.length === 2 && argument?.kind === 'name') {
    return { statement: { kind: 'start', symbol: argument, isBare: false } };
  }
  const message = `${quote(text)} cannot be read here. The directives are “%start SYMBOL” and “%weights”.`;
  return { statement: NOTHING, error: { message, range } };
}

/** `tokens` starts with the arrow. */
function readAlternatives(left: NameToken, tokens: Token[]): Reading {
  const alternatives: Alternative[] = [];
  const emits = 'isEmits' in tokens[0] ? { isEmits: true } : {};
  const fail = (message: string, range: Range): Reading => ({
    statement: { kind: 'rules', left, alternatives, isBroken: true, ...emits },
    error: { message, range },
  });

  let current: Alternative = { right: [], range: tokens[0].range, opener: tokens[0].range };
  for (const token of tokens.slice(1)) {
    if (token.kind === 'error') return fail(token.message, token.range);
    if (token.kind === 'arrow') return fail('A second arrow. Put each rule on a line of its own.', token.range);
    if (token.kind === 'bar') {
      alternatives.push(current);
      current = { right: [], range: token.range, opener: token.range };
    } else if (token.kind === 'name' || token.kind === 'word' || token.kind === 'number') {
      // A number may also open its alternative: `S -> [0.5] NP VP`.
      const isClosed =
        current.number && (token.kind === 'number' || current.range.start !== current.number.outerRange.start);
      if (isClosed) return fail('The number ends an alternative. Is a “|” missing before this?', token.range);
      const { start, end } = token.kind === 'number' ? token.outerRange : token.range;
      const isFirst = current.right.length === 0 && !current.number;
      if (token.kind !== 'number' || !token.isLeading)
        current.range = { start: isFirst ? start : current.range.start, end };
      if (token.kind === 'number') current.number = token;
      else current.right.push(token);
    }
  }
  alternatives.push(current);
  return { statement: { kind: 'rules', left, alternatives, isBroken: false, ...emits } };
}
