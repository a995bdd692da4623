import type { Range, TextEdit } from '../protocol/text';

/** From the worst to the mildest. */
export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const DEFAULT_SEVERITIES = {
  syntax: 'error',
  'sum-not-one': 'error',
  'probability-range': 'error',
  'missing-probability': 'error',
  'undefined-symbol': 'error',
  'missing-tag': 'error',
  'unbalanced-bracket': 'error',
  'duplicate-rule': 'warning',
  'unreachable-symbol': 'warning',
  'unproductive-symbol': 'warning',
  'read-as': 'info',
  'more-problems': 'info',
  'untagged-sentence': 'hint',
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof DEFAULT_SEVERITIES;

export interface Fix {
  title: string;
  edits: TextEdit[];
}

export interface Problem {
  code: Code;
  severity: Severity;
  message: string;
  range: Range;
  /** Best first. Computed only when someone asks. */
  fixes?: () => Fix[];
}

export function problem(code: Code, range: Range, message: string, more?: Partial<Problem>): Problem {
  return { code, severity: DEFAULT_SEVERITIES[code], message, range, ...more };
}

/** Users' text inside a message: quoted, and cut if it is long. */
export function quote(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 39).toWellFormed()}…` : text}”`;
}
