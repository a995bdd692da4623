import { looksLikeMarker } from '../../../protocol/conflicts';
import type { Lines } from '../lines';

const EMITS = /^(\s*[^\s|]+\s+)emits(?=\s(?!\s*(?:-+>|→)))/;
const FROM_START = /^\s*start\s*(?:-+>|→)/;

export const isEmissionLine = (line: string): boolean => EMITS.test(line) && !/^\s*#/.test(line);

/** Replaces `emits` with an arrow, so that the line's layout can be detected like a grammar's. */
export const withArrow = (line: string): string => line.replace(EMITS, '$1->');

/** Recognises other `.hmm` files: the protein profiles of HMMER and HH-suite, and HTK's acoustic models. */
export function foreignHmm([first]: Lines): string | undefined {
  if (/^HMMER\d/.test(first)) return 'a HMMER profile';
  if (/^HHsearch /.test(first)) return 'an HH-suite profile';
  return /^~[oh]\b/.test(first) ? 'an HTK model' : undefined;
}

/**
 * Whether the text is a Markov model. It must have a rule for `start`. It must also have an emission, or else every
 * alternative must be a single state, which as a grammar would yield no words.
 */
export function isMarkovModel(lines: Lines): boolean {
  if (!lines.some((line) => FROM_START.test(line))) return false;
  const startsStatement = (line: number): boolean => !/[|\\]\s*$/.test(lines[line - 1] ?? '');
  if (lines.some((text, line) => isEmissionLine(text) && startsStatement(line) && !/->|→/.test(text))) return true;
  const rules = lines
    .filter((line) => !looksLikeMarker(line))
    .map((line) =>
      line
        .replace(/\[[^\]]*\]|#.*/g, '')
        .split(/-+>|→|\|/)
        .map((part) => part.trim()),
    )
    .filter(({ length }) => length > 1);
  const states = new Set(rules.map(([left]) => left));
  return rules.every(([, ...targets]) => targets.every((target) => target !== '' && states.has(target)));
}
