import { DEFAULT_SEVERITIES, type Code, type Severity } from '../protocol/settings';
import type { Range, TextEdit } from '../protocol/text';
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
  /** Where its sentence starts. A comment from the line before on can silence it. */
  blockLine?: number;
  /** Best first. Computed only when someone asks. */
  fixes?: () => Fix[];
}

export function problem(code: Code, range: Range, message: string, more?: Partial<Problem>): Problem {
  return { code, severity: DEFAULT_SEVERITIES[code], message, range, ...more };
}

/** Says, on the first line, which of several possible readings a file got. */
export function readAs(lines: Lines, message: string): Problem {
  return problem('read-as', contentRange(0, lines[0]), message);
}

/** A problem of the block that starts on `line`, placed in the whole file. */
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

/** Users' text inside a message. */
export const quote = (text: string): string => `“${shortened(text)}”`;

/** `A, B, C, D, E, F and 3 more`. */
export function listed(names: readonly string[]): string {
  const rest = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
  return names.slice(0, MAX_LISTED).join(', ') + rest;
}
