import { conflictsIn } from '../../protocol/conflicts';
import type { CheckSettings } from '../../protocol/settings';
import type { Range } from '../../protocol/text';
import { rangeOnLine, type Lines } from '../formats/lines';
import { isInConflict } from '../formats/merge-conflicts';
import type { Problem } from '../formats/problem';

/** Comments about the whole file must stand within its first lines. */
const HEADER_LINES = 100;
const MAX_LINES_ABOVE = 200;

/** The words after `# treellis: <name>` on a line, in any of our formats' kinds of comment. */
function directive(line: string | undefined, name: string): string[] {
  if (!line?.includes('treellis:')) return [];
  const rest = new RegExp(String.raw`(?:#|%%|;|//)\s*treellis:\s*${name}\s+(.*)`).exec(line)?.[1];
  return rest?.trim().split(name === 'tags' ? /\s+/ : /[\s,]+/) ?? [];
}

const inHeader = (lines: Lines, name: string): string[] =>
  lines.slice(0, HEADER_LINES).flatMap((line) => directive(line, name));

/** The tag set of a file. A `# treellis: tags A B C` comment in the file overrides the setting. */
export function tagSetOf(lines: Lines, settings: CheckSettings): CheckSettings['tagSet'] {
  const tags = inHeader(lines, 'tags');
  if (tags.length === 1 && (tags[0] === 'penn' || tags[0] === 'universal')) return tags[0];
  return tags.length > 0 ? tags : settings.tagSet;
}

/** Where a file's `# treellis: tags` lines name a tag. */
export function declaredTagRanges(lines: Lines, tag: string): Range[] {
  const conflicts = conflictsIn(lines);
  return lines.slice(0, HEADER_LINES).flatMap((text, line) => {
    const named = isInConflict(line, conflicts) ? 0 : directive(text, 'tags').length;
    const tokens = named === 0 ? [] : [...text.matchAll(/\S+/g)].slice(-named);
    return tokens.filter(([name]) => name === tag).map(({ index }) => rangeOnLine(line, index, index + tag.length));
  });
}

function isSilenced({ code, range, blockLine }: Problem, lines: Lines): boolean {
  const last = range.start.line;
  const first = Math.max(blockLine ?? last, last - MAX_LINES_ABOVE);
  for (let line = first; line <= last; line++) if (directive(lines[line], 'ignore').includes(code)) return true;
  // A comment at the end of the line above is about that line.
  return directive(lines[first - 1], 'ignore').includes(code) && /^\s*(?:#|%%|;|\/\/)/.test(lines[first - 1]);
}

/** Drops the problems that a comment or a setting silences, and gives the rest the user's severities. */
export function applyPolicy(problems: Problem[], lines: Lines, { severity }: CheckSettings): Problem[] {
  const ignored = new Set(inHeader(lines, 'ignore-file'));
  return problems.flatMap((found) => {
    const chosen = severity[found.code];
    if (chosen === 'off' || ignored.has(found.code) || isSilenced(found, lines)) return [];
    // A sum that rounding explains stays a hint, whatever severity the user chose for wrong sums.
    const isMildCase = found.code === 'sum-not-one' && found.severity === 'hint';
    return chosen && !isMildCase ? { ...found, severity: chosen } : found;
  });
}
