import type { Lines } from './lines';

/** The first of these patterns that matches splits a line. A tag may end in a comma, as `$,` does. */
const SEPARATED = [
  /^([^\t]+)\t+(.*)$/,
  /^("[^"]+"|[^\s,;]*[\p{L}\p{N}][^\s,;]*)[,;](.*)$/u,
  /^(\S+?):? +(?:[-–=:] +)?(.*)$/,
  /^(\S+)()$/,
];

const unquoted = (field: string): string => field.trim().replace(/^"(.+)"$/, '$1');

/** Reads a tag or label from each line, and its meaning after a tab, spaces, a colon or a spreadsheet's comma. */
export function readTagSet(lines: Lines): Map<string, string> {
  const meanings = new Map<string, string>();
  for (const line of lines.map((text) => text.trim())) {
    // Penn's tag `#` is told from a comment by its tab.
    if (/^#(?!\t)/.test(line)) continue;
    const match = SEPARATED.map((pattern) => pattern.exec(line)).find(Boolean);
    if (match) meanings.set(unquoted(match[1]), unquoted(match[2]).replace(/\t+/g, ' · '));
  }
  return meanings;
}
