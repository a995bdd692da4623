import { conflictsIn, looksLikeMarker } from '../../protocol/conflicts';
import { readBlocks } from '../formats/blocks';
import { isCorpusFormat, type Format } from '../formats/detect';
import { splitLines } from '../formats/lines';
import { requireHeap } from '../util/heap-limit';
import { requireHeapToSplit, sourceOfText, type SourceOptions, type TextSource } from './source';

/** The minimum size of a piece. It is more lines than format detection needs. */
const LINES_PER_PIECE = 2000;

function linesOf(text: string): string[] {
  requireHeapToSplit(text, ' ');
  return splitLines(text);
}

/** Yields whole lines as they arrive. The last batch ends with an empty line. */
async function* lineBatches(chunks: AsyncIterable<string>): AsyncGenerator<string[]> {
  let rest = '';
  for await (const chunk of chunks) {
    // A final CR waits, since its LF may come with the next chunk.
    const cut = Math.max(chunk.lastIndexOf('\n'), chunk.slice(0, -1).lastIndexOf('\r')) + 1;
    // Joining the pieces of a long line needs as much memory again.
    requireHeap(rest.length);
    if (cut > 0) yield linesOf(rest + chunk.slice(0, cut)).slice(0, -1);
    rest = cut > 0 ? chunk.slice(cut) : rest + chunk;
  }
  yield [...linesOf(rest), ''];
}

/** Returns the first line of a merge conflict that has not ended yet, or else the number of lines. */
function endOfSettledConflicts(lines: readonly string[]): number {
  const marker = lines.findLastIndex((line) => /^[<>]/.test(line) && looksLikeMarker(line));
  return lines[marker]?.startsWith('<') ? marker : lines.length;
}

/**
 * Yields `lineBatches` with merge conflicts blanked out. `onConflict` receives the first line of each, counted from 0.
 */
export async function* plainLineBatches(
  chunks: AsyncIterable<string>,
  onConflict: (line: number) => void,
): AsyncGenerator<string[]> {
  let waiting: string[] = [];
  let linesBefore = 0;
  function take(count: number): string[] {
    const lines = waiting.splice(0, count);
    for (const { first, last } of conflictsIn(lines)) {
      onConflict(linesBefore + first);
      lines.fill('', first, last + 1);
    }
    linesBefore += count;
    return lines;
  }
  for await (const lines of lineBatches(chunks)) {
    waiting = waiting.concat(lines);
    yield take(endOfSettledConflicts(waiting));
  }
  if (waiting.length > 0) yield take(waiting.length);
}

/** Counts the lines that are in blocks that no later line can change. */
function settledLines(format: Format, lines: readonly string[]): number {
  if (!isCorpusFormat(format)) return lines.length;
  const end = endOfSettledConflicts(lines);
  for (const { line, lineCount, linesSeen = lineCount } of readBlocks(format.read, lines))
    if (line + linesSeen >= end) return line;
  return 0;
}

/** Splits a corpus of any length into sources of whole sentences, each with the number of lines before it. */
export async function* sourcePieces(
  name: string,
  chunks: AsyncIterable<string>,
  options: SourceOptions,
): AsyncGenerator<{ source: TextSource; linesBefore: number }> {
  const waiting: string[] = [];
  let format: Format | undefined;
  let [linesBefore, wanted] = [0, LINES_PER_PIECE];
  const formatSoFar = (): Format => (format ??= sourceOfText(name, waiting.join('\n'), options).format);
  function take(count: number): { source: TextSource; linesBefore: number } {
    const detected = formatSoFar();
    const lines = waiting.splice(0, count);
    linesBefore += count;
    return {
      source: { kind: 'text', name, text: lines.join('\n'), lines, format: detected },
      linesBefore: linesBefore - count,
    };
  }
  for await (const lines of lineBatches(chunks)) {
    for (const line of lines) waiting.push(line);
    if (waiting.length < wanted) continue;
    const count = settledLines(formatSoFar(), waiting);
    if (count > 0) yield take(count);
    // Doubling keeps one endless sentence from being read again and again.
    wanted = Math.max(LINES_PER_PIECE, 2 * waiting.length);
  }
  if (waiting.length > 0) yield take(waiting.length);
}
