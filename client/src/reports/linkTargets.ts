import type { LinkPath } from '../../../server/src/protocol/panel';
import type { LinkedPlace, Range } from '../../../server/src/protocol/text';
import type { ReportLink, View } from '../../../server/src/protocol/views';

/** The webview names a link only by its path, so it can reach no file that the report does not. */
export function linkAt(report: View | undefined, path: LinkPath): ReportLink | undefined {
  let link: ReportLink | undefined;
  for (const [depth, step] of path.entries()) {
    const view: View | undefined = depth === 0 ? report : link?.view;
    link = view?.kind === 'report' ? view.tables.at(step.table)?.links?.at(step.link) : undefined;
  }
  return link;
}

/**
 * Finds a place again after lines above it were added or removed. Returns `undefined` if its opening text has changed.
 */
export function rangeNow(text: string, { range: { start, end }, opening }: LinkedPlace): Range | undefined {
  const [lines, wanted] = [text.split(/\r\n?|\n/), opening.split('\n')];
  const opensAt = (line: number): boolean =>
    wanted.every((part, index) => lines[line + index]?.startsWith(part, index === 0 ? start.character : 0));
  for (let distance = 0; distance <= Math.max(lines.length, start.line); distance++) {
    const shift = [distance, -distance].find((each) => opensAt(start.line + each));
    if (shift !== undefined)
      return { start: { ...start, line: start.line + shift }, end: { ...end, line: end.line + shift } };
  }
  return undefined;
}
