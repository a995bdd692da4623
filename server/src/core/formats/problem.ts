import { DEFAULT_SEVERITIES, type Code, type Severity } from '../../protocol/settings';
import type { Range, TextEdit } from '../../protocol/text';
import { contentRange, shiftRange, type Lines } from './lines';

const MAX_QUOTE_LENGTH = 40;
const MAX_LISTED = 6;

export interface Fix {
  title: string;
  edits: TextEdit[];
}

export interface Problem {
  code: Code;
  severity: Severity;
  message: string;
  range: Range;
  /** The first line of its sentence. A comment on the line before that, or later, can suppress the problem. */
  blockLine?: number;
  /** Computes the fixes on demand, best first. */
  fixes?: () => Fix[];
}

export function problem(code: Code, range: Range, message: string, more?: Partial<Problem>): Problem {
  return { code, severity: DEFAULT_SEVERITIES[code], message, range, ...more };
}

/** Says, on the first line, which of several possible readings a file got. */
export function readAs(lines: Lines, message: string): Problem {
  return problem('read-as', contentRange(0, lines[0]), message);
}

/** Makes a problem's positions relative to the file, given that its block starts on `line`. */
export function shiftProblem(found: Problem, line: number): Problem {
  const shiftFix = ({ title, edits }: Fix): Fix => ({
    title,
    edits: edits.map(({ range, newText }) => ({ range: shiftRange(range, line), newText })),
  });
  const { fixes } = found;
  return {
    ...found,
    range: shiftRange(found.range, line),
    blockLine: line,
    fixes: fixes && (() => fixes().map(shiftFix)),
  };
}

/** `newText` is how the file must spell the name. */
export function changeTo(name: string, range: Range, newText = name): Fix {
  return { title: `Change to ${name}`, edits: [{ range, newText }] };
}

export function shortened(text: string): string {
  return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH - 1).toWellFormed()}…` : text;
}

/** Quotes a user's text for a message, and shortens it if it is long. */
export const quote = (text: string): string => `“${shortened(text)}”`;

/** Lists the first few names, as in `A, B, C, D, E, F and 3 more`. */
export function listed(names: readonly string[]): string {
  const rest = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.slice(0, MAX_LISTED).join(', ') + rest;
}
