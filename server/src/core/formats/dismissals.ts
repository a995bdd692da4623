import { runtime } from '#runtime';
import { lineEndOf, splitLines } from './lines';

export const DISMISSALS_FILE = '.treellis-dismissed';

const VERSION = 1;
const HEADER = /^\uFEFF?# treellis dismissals (\d+)\s*$/;
const PREAMBLE = [
  `# treellis dismissals ${VERSION}`,
  '# Annotations that the audit no longer lists. Delete a line to have it listed again.',
  '# sentence, tokens, kind, label, words',
];
const ENTRY = /^([0-9a-f]{12})\t(\d+-\d+)\t(tag|phrase)\t([^\t]*)(?:\t|$)/;

/** An annotation that the user has confirmed. It names no file or line, so it survives edits elsewhere. */
export interface Dismissal {
  /** All the words of its sentence. */
  words: readonly string[];
  /** The first token, counted from 0. `end` is exclusive. */
  start: number;
  end: number;
  kind: 'tag' | 'phrase';
  written: string | null;
}

export function keyOf({ words, start, end, kind, written }: Dismissal): string {
  const sentence = runtime.sha256(words.join('\n')).slice(0, 12);
  return [sentence, `${start + 1}-${end}`, kind, written ?? ''].join('\t');
}

const keyOnLine = (line: string): string | undefined => ENTRY.exec(line)?.slice(1).join('\t');

/** Reads the keys of the dismissals. A file with a `fault` must not be written to. `fault.line` counts from 1. */
export function readDismissals(text: string): { keys: Set<string>; fault?: { line: number; message: string } } {
  const keys = new Set<string>();
  if (text.trim() === '') return { keys };
  const lines = splitLines(text);
  const version = HEADER.exec(lines[0])?.[1];
  if (version === undefined) return { keys, fault: { line: 1, message: `it must start with “${PREAMBLE[0]}”` } };
  if (Number(version) !== VERSION)
    return { keys, fault: { line: 1, message: `it is in format ${version}, which this Treellis cannot read` } };
  for (const [index, line] of lines.entries()) {
    if (index === 0 || line.trim() === '' || line.startsWith('#')) continue;
    const key = keyOnLine(line);
    const message = 'expected a sentence’s hash, tokens such as 3-4, “tag” or “phrase”, and a label, with tabs between';
    if (key === undefined) return { keys, fault: { line: index + 1, message } };
    keys.add(key);
  }
  return { keys };
}

/** Adds one line, in sorted order, so that two people's dismissals seldom conflict. `excerpt` is only for readers. */
export function withDismissal(text: string, key: string, excerpt: string): string {
  const lines = text.trim() === '' ? [...PREAMBLE] : splitLines(text);
  if (lines.some((line) => keyOnLine(line) === key)) return text;
  if (lines.at(-1) !== '') lines.push('');
  const next = lines.findIndex((line) => (keyOnLine(line) ?? '') > key);
  lines.splice(next < 0 ? lines.length - 1 : next, 0, `${key}\t${excerpt.replace(/\s+/g, ' ')}`);
  return lines.join(lineEndOf(text));
}

export function withoutDismissal(text: string, key: string): string {
  const lines = splitLines(text);
  const kept = lines.filter((line) => keyOnLine(line) !== key);
  return kept.length === lines.length ? text : kept.join(lineEndOf(text));
}
