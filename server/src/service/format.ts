import { formatting } from '../core/operations/format';
import { counted } from '../protocol/numbers';
import type { Edits } from '../protocol/request-parts';
import type { TreeStyle } from '../protocol/settings';
import type { Range } from '../protocol/text';
import type { Document } from './documents/document';
import { inSlices } from './slices';

export async function formatDocument(
  document: Document,
  style: TreeStyle,
  range?: Range,
  signal?: AbortSignal,
): Promise<Edits> {
  const { version, format } = document;
  // A selection of whole lines ends at the start of the next.
  const endsEarly = range && range.end.character === 0 && range.end.line > range.start.line;
  const wanted = endsEarly ? { start: range.start, end: { line: range.end.line - 1, character: Infinity } } : range;
  const { edits, skipped } = await inSlices(formatting({ format, lines: [...document.lines] }, style, wanted), signal);
  document.expectVersion(version);
  const note = `Left as written, because of errors: ${counted(skipped.length, 'place')}, the first on line ${skipped[0] + 1}.`;
  return { version, edits, note: skipped.length > 0 ? note : undefined };
}
