import { spliced, type Splice } from '../../core/search/splices';
import { sharedEnds } from '../../core/util/shared-ends';

const CONTEXT_LINES = 3;

/** A replacement of whole lines that starts at `line`. The lines include their line ends. */
interface Change {
  line: number;
  removed: string[];
  added: string[];
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Removes the unchanged lines from a change, such as those between two edits of one tree. */
function narrowed({ line, removed, added }: Change): Change[] {
  if (removed.length === added.length) {
    const runs: Change[] = [];
    removed.forEach((old, at) => {
      if (old === added[at]) return;
      if (at === 0 || removed[at - 1] === added[at - 1]) runs.push({ line: line + at, removed: [], added: [] });
      runs.at(-1)!.removed.push(old);
      runs.at(-1)!.added.push(added[at]);
    });
    return runs;
  }
  const { head, tail } = sharedEnds(removed, added);
  const middle = (lines: string[]): string[] => lines.slice(head, lines.length - tail);
  return [{ line: line + head, removed: middle(removed), added: middle(added) }];
}

function changesOf(lines: readonly string[], splices: readonly Splice[]): Change[] {
  const changes: Change[] = [];
  let [line, offset] = [0, 0];
  const pass = (): void => void (offset += lines[line++].length);
  for (let next = 0; next < splices.length;) {
    while (line < lines.length - 1 && offset + lines[line].length <= splices[next].start) pass();
    const [first, from, lineSplices] = [line, offset, [] as Splice[]];
    do {
      const { start, end, text } = splices[next++];
      lineSplices.push({ start: start - from, end: end - from, text });
      while (line < lines.length && offset <= end) pass();
    } while (next < splices.length && (splices[next].start < offset || line === lines.length));
    const removed = lines.slice(first, line);
    for (const change of narrowed({ line: first, removed, added: linesOf(spliced(removed.join(''), lineSplices)) }))
      changes.push(change);
  }
  return changes;
}

const endOf = ({ line, removed }: Change): number => line + removed.length;

/**
 * Returns a diff for `patch -p0`, as lines without line feeds. The splices locate the changes, so no diff algorithm is
 * needed.
 */
export function unifiedDiff(name: string, text: string, splices: readonly Splice[]): string[] {
  const lines = linesOf(text);
  const hunks: Change[][] = [];
  for (const change of changesOf(lines, splices)) {
    const hunk = hunks.at(-1);
    if (hunk && change.line - endOf(hunk.at(-1)!) <= 2 * CONTEXT_LINES) hunk.push(change);
    else hunks.push([change]);
  }

  const output = [`--- ${name}`, `+++ ${name}`];
  function write(sign: string, written: readonly string[]): void {
    for (const line of written)
      output.push(
        ...(line.endsWith('\n') ? [sign + line.slice(0, -1)] : [sign + line, '\\ No newline at end of file']),
      );
  }
  const span = (start: number, length: number): string => `${length === 0 ? start : start + 1},${length}`;
  let shift = 0;
  for (const hunk of hunks) {
    const start = Math.max(0, hunk[0].line - CONTEXT_LINES);
    const end = Math.min(lines.length, endOf(hunk.at(-1)!) + CONTEXT_LINES);
    const growth = hunk.reduce((sum, { removed, added }) => sum + added.length - removed.length, 0);
    output.push(`@@ -${span(start, end - start)} +${span(start + shift, end - start + growth)} @@`);
    shift += growth;
    let line = start;
    for (const change of hunk) {
      write(' ', lines.slice(line, change.line));
      write('-', change.removed);
      write('+', change.added);
      line = endOf(change);
    }
    write(' ', lines.slice(line, end));
  }
  return output;
}
