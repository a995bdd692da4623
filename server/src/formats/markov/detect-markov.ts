import { looksLikeMarker } from '../../protocol/conflicts';
import type { Lines } from '../lines';

const EMITS = /^(\s*[^\s|]+\s+)emits(?=\s(?!\s*(?:-+>|→)))/;
const FROM_START = /^\s*start\s*(?:-+>|→)/;

export const isEmissionLine = (line: string): boolean => EMITS.test(line) && !/^\s*#/.test(line);

/** The same line with an arrow for `emits`, to tell its layout by. */
export const withArrow = (line: string): string => line.replace(EMITS, '$1->');

/** The protein profiles of HMMER and HH-suite, and HTK's acoustic models, share our extension. */
export function foreignHmm([first]: Lines): string | undefined {
  if (/^HMMER\d/.test(first)) return 'a HMMER profile';
  if (/^HHsearch /.test(first)) return 'an HH-suite profile';
  return /^~[oh]\b/.test(first) ? 'an HTK model' : undefined;
}

/** It has a `start`, and it emits; or else every rule leads to one state, which as a grammar would yield no word. */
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
