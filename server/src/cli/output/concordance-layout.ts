import { widthOf } from '../../core/formats/width';
import type { Hit } from '../../protocol/search';
import { paint } from '../terminal';

const CONTEXT_WIDTH = 30;
const MATCH_WIDTH = 40;

/** Cuts a text to the whole words at one end that fit in `width`. If no word fits, it keeps part of the first. */
function head(text: string, width: number, fromEnd = false): string {
  const characters = fromEnd ? [...text].reverse() : [...text];
  let [count, used] = [0, 0];
  while (count < characters.length && (used += widthOf(characters[count])) <= width) count++;
  const wordEnd = characters.lastIndexOf(' ', count);
  const kept = characters.slice(0, wordEnd > 0 ? wordEnd : count);
  return (fromEnd ? kept.reverse() : kept).join('');
}

const tail = (text: string, width: number): string => head(text, width, true);

function cellsOf({ file, range: { start }, left, match, right }: Hit): string[] {
  const half = (MATCH_WIDTH - ' … '.length) / 2;
  return [
    `${file}:${start.line + 1}:${start.character + 1}:`,
    widthOf(left) > CONTEXT_WIDTH ? `… ${tail(left, CONTEXT_WIDTH - 2)}` : left,
    `[${widthOf(match) > MATCH_WIDTH ? `${head(match, half)} … ${tail(match, half)}` : match}]`,
    widthOf(right) > CONTEXT_WIDTH ? `${head(right, CONTEXT_WIDTH - 2)} …` : right,
  ];
}

/** Lays out hits in columns. Hits come in batches, so a column is as wide as its widest cell so far. */
export class ConcordanceLayout {
  private readonly widths = [0, 0, 0, 0];

  lines(hits: readonly Hit[]): string[] {
    const { widths } = this;
    const rows = hits.map(cellsOf);
    for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at], widthOf(cell))));
    return rows.map((row, index) => {
      const [place, left, match, right] = row;
      const gaps = row.map((cell, at) => ' '.repeat(widths[at] - widthOf(cell)));
      const { label } = hits[index];
      return [
        paint('dim', place) + gaps[0],
        gaps[1] + paint('reset', left),
        paint('bold', match) + gaps[2],
        paint('reset', right) + gaps[3],
        label ? paint('dim', ` (${label})`) : '',
      ]
        .join(' ')
        .trimEnd();
    });
  }
}
