import { conflictsIn } from '../../../protocol/conflicts';
import type { Range } from '../../../protocol/text';
import { rangeOnLine, type Lines } from '../lines';
import { isInConflict } from '../merge-conflicts';

/** A line such as `# accept: owls hoot`. */
export interface Expectation {
  wantsParse: boolean;
  text: string;
  /** The range of the sentence, or of the keyword if the sentence is empty. */
  range: Range;
}

const EXPECTATION = /^\s*#\s*(accept|reject):[ \t]*(.*)$/di;

export function expectationOn(lines: Lines, line: number): Expectation | undefined {
  const match = lines[line]?.includes(':') ? EXPECTATION.exec(lines[line]) : null;
  if (!match) return undefined;
  const text = match[2].split(/#\s*treellis:/, 1)[0].trimEnd();
  const [start, end] = match.indices![text === '' ? 1 : 2]!;
  return {
    wantsParse: match[1].toLowerCase() === 'accept',
    text,
    range: rangeOnLine(line, start, text === '' ? end : start + text.length),
  };
}

export function readExpectations(lines: Lines): Expectation[] {
  const conflicts = conflictsIn(lines);
  return lines
    .flatMap((_, line) => expectationOn(lines, line) ?? [])
    .filter(({ range }) => !isInConflict(range.start.line, conflicts));
}
