import type { TextEdit } from '../../protocol/text';
import { problemsOf, readBlocks } from '../formats/blocks';
import type { CorpusFormat } from '../formats/corpus';
import { applyEdits, shiftRange, splitLines, type Lines } from '../formats/lines';
import type { Problem } from '../formats/problem';

/** A bracket that is added or removed can change how the next sentences are read. */
const LINES_READ_AFTER = 200;

/**
 * Whether the fix of a corpus's problem would leave more errors around it than there were. Errors are only counted, not
 * compared, because fixing a sentence's first error can reveal another.
 */
export function addsErrors(format: CorpusFormat, lines: Lines, found: Problem, edits: TextEdit[]): boolean {
  const first = edits.reduce(
    (line, { range }) => Math.min(line, range.start.line),
    found.blockLine ?? found.range.start.line,
  );
  const last = edits.reduce((line, { range }) => Math.max(line, range.end.line), found.range.end.line);
  const before = lines.slice(first, last + LINES_READ_AFTER);
  const shifted = edits.map(({ range, newText }) => ({ range: shiftRange(range, -first), newText }));
  const errorCount = (text: Lines): number =>
    problemsOf(readBlocks(format.read, text)).filter(({ severity }) => severity === 'error').length;
  return errorCount(splitLines(applyEdits(before.join('\n'), shifted))) > errorCount(before);
}
