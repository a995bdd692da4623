import { increment } from '../../util/names';
import { isBlank, type Lines } from '../lines';
import { isMarkupLine, sentenceTagAt } from './markup';
import { isRangeOrEmptyNode } from './rows';
import { looksLikeTag } from './tag-sets';
import { isHeading, isPastedSentence, isRowComment, rowOf, type VerticalLayout } from './vertical';

export const TWO_COLUMNS: VerticalLayout = {
  delimiter: '\t',
  columns: 2,
  isRagged: false,
  hasIds: false,
  wordColumn: 0,
  tagColumn: 1,
  iob2Columns: [],
  endsAtPunctuation: false,
};

/** With fewer rows, repetition says nothing about whether a column holds tags. */
const ROWS_TO_JUDGE_BY = 40;

const shareOf = <Item>(items: readonly Item[], test: (item: Item, index: number) => boolean): number =>
  items.length === 0 ? 0 : items.filter(test).length / items.length;

function holdsTags(values: string[], words: string[], delimiter: string): boolean {
  const isLemmas =
    shareOf(values, (value, row) => /\p{L}/u.test(value) && value.toLowerCase() === words[row].toLowerCase()) > 0.3;
  if (isLemmas || shareOf(values, (value) => !/^[-+]?[\d.,]+\d$|^\d$|^_$| /.test(value)) < 0.7) return false;
  if (shareOf(values, (value) => looksLikeTag(value) || /^[BIES]-/.test(value)) >= 0.8) return true;
  const distinct = new Set(values).size;
  return values.length < ROWS_TO_JUDGE_BY
    ? delimiter === '\t'
    : distinct * 2 < values.length && distinct < new Set(words).size;
}

/** Whether the labels are IOB2. IOB1, as in CoNLL-2003, starts most spans with `I-`, which is no error there. */
function isIob2(labels: string[]): boolean {
  if (shareOf(labels, (label) => /^(?:O$|[BIESLU]-.)/.test(label)) < 0.95) return false;
  const starts = labels.filter((label, row) => /^[BI]-/.test(label) && label.slice(2) !== labels[row - 1]?.slice(2));
  return shareOf(starts, (label) => label.startsWith('B-')) >= 0.5 || starts.length === 0;
}

function countsUp(ids: string[]): boolean {
  const isNext = (id: string, row: number): boolean => Number(id) === Number(ids[row - 1]) + 1;
  return shareOf(ids, isNext) >= 0.4 && shareOf(ids, (id, row) => /^[01]$/.test(id) || isNext(id, row)) > 0.8;
}

/** Detects the layout of a file with one token per line from its first lines. Other files give `undefined`. */
export function detectVertical(sample: Lines, isCertain: boolean): VerticalLayout | undefined {
  const written = sample.filter(
    (line) => !isBlank(line) && !isMarkupLine(line) && !isHeading(line) && !isRowComment(line, '\t'),
  );
  // Sentences that were pasted in, to be tagged, say nothing about the columns.
  const unpasted = written.filter((line) => !isPastedSentence(line));
  const content = unpasted.length * 2 > written.length || isCertain ? unpasted : written;
  const delimiter = shareOf(content, (line) => /[^ \t] *\t+ *[^ \t]/.test(line)) >= 0.3 ? '\t' : ' ';
  const all = content.map((line) => rowOf(line, 0, delimiter).fields);
  const widths = new Map<number, number>();
  for (const { length } of all) if (length > 1) increment(widths, length);
  const columns = [...widths].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0];
  if (columns === undefined) return undefined;
  const regular = all.filter(({ length }) => length === columns);
  const regularity = regular.length / all.filter(({ length }) => length > 1).length;

  const firstRow = sample.indexOf(content[0]);
  const hasBreaks = sample.some(
    (line, index) => (index > firstRow && index < sample.length - 1 && isBlank(line)) || sentenceTagAt(line),
  );
  const isPlausible =
    delimiter === '\t'
      ? shareOf(regular, (row) => !row[0].includes(' ')) >= 0.7
      : hasBreaks && regularity >= 0.75 && regular.length * 2 > all.length;
  if (!isPlausible && !isCertain) return undefined;

  const numbered = regular.filter(([id]) => !isRangeOrEmptyNode(id));
  const hasIds = columns > 2 && countsUp(numbered.map(([id]) => id));
  const rows = hasIds ? numbered : regular;
  const column = (index: number): string[] => rows.map((row) => row[index]);
  const isTagFirst =
    columns === 2 &&
    shareOf(column(0), looksLikeTag) >= 0.9 &&
    shareOf(
      column(1).filter((value) => /\p{L}/u.test(value)),
      (value) => /\p{Ll}|\p{Lo}/u.test(value) && !value.includes('-'),
    ) > 0.6;
  const wordColumn = hasIds || isTagFirst ? 1 : 0;
  const later = isTagFirst
    ? [0]
    : Array.from({ length: columns - wordColumn - 1 }, (_, index) => wordColumn + 1 + index);
  const tagColumn = later.find((index) => holdsTags(column(index), column(wordColumn), delimiter));
  if (tagColumn === undefined && !isCertain) return undefined;
  return {
    delimiter,
    columns,
    isRagged: rows.length >= ROWS_TO_JUDGE_BY && regularity < 0.9,
    hasIds,
    wordColumn,
    tagColumn: tagColumn ?? later[0],
    iob2Columns: later.filter((index) => isIob2(column(index))),
    endsAtPunctuation: !hasBreaks,
    hasCapitalTags:
      shareOf(column(tagColumn ?? later[0]), (tag) => looksLikeTag(tag.replace(/^[BIES]-.*/, 'B'))) >= 0.8,
  };
}

/**
 * Returns the layout of columns that have CoNLL-U's names. Tags come from UPOS, or else from XPOS, or else from the
 * first other column that has values.
 */
export function namedLayout(names: string[], sample: Lines): VerticalLayout {
  const rows = sample.map((line) => line.split('\t')).filter(({ length }) => length === names.length);
  const others = [...names.keys()].filter((index) => names[index] !== 'ID' && names[index] !== 'FORM');
  const rank = (index: number): number => ['XPOS', 'UPOS'].indexOf(names[index]) - Number(names[index] === 'LEMMA');
  const filled = (index: number): number => rows.filter((fields) => fields[index] !== '_').length;
  // A few values do not outweigh a full column of tags.
  const minFilled = Math.max(1, ...others.filter((index) => rank(index) >= 0).map((index) => filled(index) / 2));
  const used = others.filter((index) => filled(index) >= minFilled);
  return {
    ...TWO_COLUMNS,
    columns: names.length,
    hasIds: names[0] === 'ID',
    wordColumn: names.indexOf('FORM'),
    tagColumn: (used.length > 0 ? used : others).sort((a, b) => rank(b) - rank(a))[0],
  };
}
