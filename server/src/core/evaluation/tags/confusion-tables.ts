import { counted, formatCount } from '../../../protocol/numbers';
import type { ReportTable, ReportView } from '../../../protocol/views';
import type { Sentence } from '../../corpus/sentence';
import { inContext, linkedWord, wordPlaceName } from '../../sources/example-places';
import { percent } from '../shares';
import type { Confusion, ConfusionCell } from './confusion';

export const MAX_EXAMPLES = 30;
const MAX_CONFUSIONS = 10;
const MAX_MATRIX_TAGS = 60;

/** The word at position `at` in the sentence at `index`. Both count from 0. */
export interface Token {
  example: Sentence;
  index: number;
  at: number;
}

/** The names of the two labellings, as headings. */
export type Sides = readonly [string, string];

function examplesReport({ first, second, count, examples }: ConfusionCell<Token>, sides: Sides): ReportView {
  const rest = examples.length < count ? ` These are the first ${formatCount(examples.length)}.` : '';
  return {
    kind: 'report',
    title: `${sides[0]}: ${first} · ${sides[1]}: ${second}`,
    paragraphs: [`${counted(count, 'token')}.${rest}`],
    tables: [
      {
        columns: [{ title: 'Where' }, { title: 'Word' }, { title: 'Context' }],
        rows: examples.map(({ example, index, at }) => [
          wordPlaceName(example, index, at),
          example.words[at],
          inContext(example.words, at),
        ]),
        isWalk: true,
        links: examples.flatMap(({ example, at }, row) => {
          const place = linkedWord(example, at);
          return place ? { row, place } : [];
        }),
      },
    ],
  };
}

/** Returns a table of the commonest confusions, or no table if the two sides always agree. */
export function commonestConfusions(confusion: Confusion<Token>, sides: Sides): ReportTable[] {
  const cells = confusion.disagreements().slice(0, MAX_CONFUSIONS);
  if (cells.length === 0) return [];
  const all = confusion.total - confusion.agreed;
  const table: ReportTable = {
    caption: 'Commonest confusions',
    columns: [
      ...sides.map((title) => ({ title })),
      { title: 'Share, %', digits: 1 },
      { title: 'Tokens', digits: 0, shape: 'bar' },
    ],
    rows: cells.map(({ first, second, count }) => [first, second, percent(count, all), count]),
    links: cells.map((cell, row) => ({ row, view: examplesReport(cell, sides) })),
  };
  return [table];
}

/** Builds the matrix with the most confused tags first, in the corner that is visible. Each cell opens its examples. */
export function confusionMatrix(confusion: Confusion<Token>, sides: Sides): ReportTable {
  const ranked = [...confusion.margins]
    .map(([tag, { first, second }]) => ({
      tag,
      first,
      confused: first + second - 2 * (confusion.cell(tag, tag)?.count ?? 0),
    }))
    .sort((a, b) => b.confused - a.confused || b.first - a.first);
  const tags = ranked.slice(0, MAX_MATRIX_TAGS).map(({ tag }) => tag);
  const cells = tags.map((first) => tags.map((second) => confusion.cell(first, second)));
  const part =
    tags.length < ranked.length ? `, for the ${tags.length} most confused of ${counted(ranked.length, 'tag')}` : '';
  return {
    caption: `Confusion matrix: ${sides[0]} down, ${sides[1]} across${part}`,
    isMatrix: true,
    columns: [{ title: 'Tag' }, ...tags.map((title) => ({ title, digits: 0 }))],
    rows: cells.map((rowCells, row) => [tags[row], ...rowCells.map((cell) => cell?.count ?? 0)]),
    links: cells.flatMap((rowCells, row) =>
      rowCells.flatMap((cell, at) => (cell ? { row, column: at + 1, view: examplesReport(cell, sides) } : [])),
    ),
  };
}
