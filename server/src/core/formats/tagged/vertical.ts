import { counted } from '../../../protocol/numbers';
import type { ColumnKey, Sentence } from '../../corpus/sentence';
import { splitAt, splitAtSpaces } from '../../text/tokenizer';
import { emptyBlock, type CorpusBlock, type CorpusFormat, type LocatedSentence, type TagSlot } from '../corpus';
import { contentRange, isBlank, rangeOnLine, type Lines } from '../lines';
import { readingOddSpaces, type SeparatorBetween } from '../odd-spaces';
import { isStandardTag, startsWithHashtag } from '../ordinary-text';
import { changeTo, problem, quote, type Fix, type Problem } from '../problem';
import { isMarkupLine } from './markup';
import { fieldRange, isRangeOrEmptyNode, missingTags, rangeOfRows, rawLineBlock, type Row } from './rows';

/** One token per line. Columns count from 0. */
export interface VerticalLayout {
  delimiter: '\t' | ' ';
  columns: number;
  /** It is normal in this file for rows to have different numbers of columns. */
  isRagged: boolean;
  /** The first column numbers the words. */
  hasIds: boolean;
  wordColumn: number;
  tagColumn: number;
  /** Columns whose spans start with `B-`, so that an `I-` must continue one. */
  iob2Columns: number[];
  /** No blank line or markup separates sentences, as in TreeTagger's output. */
  endsAtPunctuation: boolean;
  /** Tags have no small letters, so a line of words split at spaces is text, though it has as many fields as a row. */
  hasCapitalTags?: boolean;
}

/** Spreadsheets quote every cell, or else those that hold a comma or a quotation mark, which they double. */
function unquoted(cells: string[]): string[] {
  const quotesAll = cells.every((cell) => /^".+"$/.test(cell));
  const isQuoted = (cell: string): boolean => quotesAll || /^"(?=.*[,"].)(?:[^"]|"")+"$/.test(cell);
  return cells.map((cell) => (isQuoted(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell));
}

export function rowOf(text: string, line: number, delimiter: VerticalLayout['delimiter']): Row {
  if (delimiter === ' ') return { line, text, fields: splitAtSpaces(text) };
  let cells = splitAt(text, '\t');
  if (cells.includes('') || text.includes(' '))
    cells = cells.map((cell) => cell.replace(/^ +| +$/g, '')).filter((cell) => cell !== '');
  return text.includes('"') ? { line, text, fields: unquoted(cells), cells } : { line, text, fields: cells };
}

/** Whether a line is a comment. `#<tab>NN` and `# # B-NP` are tokens, not comments. */
export function isRowComment(text: string, delimiter: VerticalLayout['delimiter'], columns?: number): boolean {
  if ((text[0] !== '#' && !text.startsWith('%%')) || startsWithHashtag(text)) return false;
  if (delimiter === '\t') return !/^[^ \t]+\t+[^ \t]/.test(text);
  return (
    /^%% |^# ?[\w. ]+[=:](?: |$)/.test(text) || splitAtSpaces(text).length !== columns || /^# \p{L}\p{Ll}+/u.test(text)
  );
}

/** Where blank lines separate sentences, words after a `#` that stand right above a row are a comment on its sentence. */
function isCommentOnRows(text: string, next: string, { endsAtPunctuation }: VerticalLayout): boolean {
  return text[0] === '#' && !endsAtPunctuation && /^#[^\t]* [^\t]+$/.test(text) && /\S\t/.test(next);
}

const COLUMN_TITLES = /^(?:"?id"?\t)?"?(?:word|token|form)s?"?\t"?(?:tag|[ux]?pos|label|lemma)s?\b/i;

/** Whether a line is CoNLL's start of a document, or a spreadsheet's header row. */
export const isHeading = (text: string): boolean => text.startsWith('-DOCSTART-') || COLUMN_TITLES.test(text);

/** Whether markup ends a sentence. Tags such as `<g/>` or `<name>` occur inside one. */
const endsSentence = (markup: string): boolean => /<\/?(?:s|sent|sentence|seg|u|p|doc|text|div|head)\b/i.test(markup);

function readSentence(lines: Lines, first: number, layout: VerticalLayout): CorpusBlock {
  const { delimiter, columns, wordColumn } = layout;
  const rows: Row[] = [];
  let seen = 0;
  while (first + seen < lines.length) {
    const text = lines[first + seen++];
    const isMarkup = isMarkupLine(text);
    if (isBlank(text) || isHeading(text) || (isMarkup && endsSentence(text))) break;
    if (isMarkup || isRowComment(text, delimiter, columns)) {
      if (rows.length === 0) break;
      continue;
    }
    if (isCommentOnRows(text, lines[first + seen] ?? '', layout)) {
      if (rows.length === 0) return { ...emptyBlock(first), linesSeen: 2 };
      continue;
    }
    const row = rowOf(text, seen - 1, delimiter);
    const { fields } = row;
    if (layout.hasIds && isRangeOrEmptyNode(fields[0])) {
      if (rows.length === 0) break;
      continue;
    }
    if (isRunningText(row, rows.length === 0, lines[first + seen] ?? '', layout)) {
      if (rows.length === 0) return { ...rawLineBlock(first, text), linesSeen: 2 };
      break;
    }
    rows.push(row);
    if (layout.endsAtPunctuation && /^\p{Sentence_Terminal}+$/u.test(fields[wordColumn] ?? '')) break;
  }
  if (rows.length === 0) return emptyBlock(first);
  return { line: first, lineCount: rows[rows.length - 1].line + 1, linesSeen: seen + 1, ...interpret(rows, layout) };
}

const SENTENCE_END = /[\p{L}\p{N}\p{Pe}][\p{Sentence_Terminal}…]+["'\p{Pe}\p{Pf}]*[ \t]*$/u;

/** Whether a line is words that end like a sentence. A row of columns never ends that way. */
export function isPastedSentence(text: string): boolean {
  return !text.includes('\t') && SENTENCE_END.test(text) && / \S*\p{Ll}/u.test(text);
}

/** Whether a row was typed with spaces between its columns, in a file that uses tabs. */
function isSpacedRow(
  { text }: Row,
  { delimiter, columns, tagColumn }: VerticalLayout,
  hasTaggedNeighbours = false,
): boolean {
  if (delimiter !== '\t' || text.includes('\t')) return false;
  const parts = splitAtSpaces(text);
  if (parts.length !== columns || !/^\p{Lu}[\p{Lu}$-]*$/u.test(parts[tagColumn])) return false;
  return hasTaggedNeighbours || isStandardTag(parts[tagColumn]);
}

/**
 * Whether a line is raw text and no row. Among rows, `New York` is one word that lacks its tag, so there a line needs
 * more signs of being a sentence than where it stands alone.
 */
function isRunningText(row: Row, isFirst: boolean, next: string, layout: VerticalLayout): boolean {
  const { text, fields } = row;
  const { delimiter, columns, tagColumn, hasCapitalTags } = layout;
  if (delimiter === '\t' ? text.includes('\t') : fields.length === columns && !/\p{Ll}|^\d/u.test(fields[tagColumn]))
    return false;
  const { length } = splitAtSpaces(text);
  const endsSentence = SENTENCE_END.test(text);
  if (length === 1) return isFirst && endsSentence && (isBlank(next) || /\p{Lo}{2}/u.test(text));
  if (delimiter === ' ') {
    const hasWordForTag = hasCapitalTags === true && /^\d|^(?![BIES]-)\S*\p{Ll}/u.test(fields[tagColumn] ?? fields[1]);
    if (isFirst && length > columns + 1) return true;
    return isPastedSentence(text) || (hasWordForTag && ((isFirst && isBlank(next)) || length > columns + 1));
  }
  if (isSpacedRow(row, layout)) return false;
  const isBeforeRow = !isBlank(next) && (next.includes('\t') || splitAtSpaces(next).length === 1);
  return endsSentence || length > (isFirst ? 2 : 4) || (!isBeforeRow && (isFirst || length > 2));
}

/** An odd space is misplaced at either end of a cell, and before the tag of a row that has too few cells. */
function spaceBetweenCells({ delimiter, columns }: VerticalLayout): SeparatorBetween {
  return (before, after) => {
    const [startsCell, endsCell] = [/(?:^|[ \t])$/.test(before), /^(?:[ \t]|$)/.test(after)];
    if (startsCell && endsCell) return (before + after).trim() === '' ? ' ' : undefined;
    // French keeps a no-break space between a word and some marks.
    if (startsCell) return /^\S*[\p{L}\p{N}]/u.test(after) ? ' ' : undefined;
    if (endsCell) return after === '' || /[\p{L}\p{N}]\S*$/u.test(before) ? ' ' : undefined;
    const isShort = rowOf(`${before}_${after}`, 0, delimiter).fields.length < columns;
    return isShort && /^\p{Lu}[^\s\p{Ll}]*(?:\s|$)/u.test(after) && /\p{Ll}|\p{Lo}|\P{L}$/u.test(before)
      ? delimiter
      : undefined;
  };
}

const hasOtherColumns = ({ columns, wordColumn, tagColumn }: VerticalLayout): boolean =>
  columns - wordColumn > 2 || tagColumn < wordColumn;

const keyOf = (column: number): ColumnKey => `${column + 1}`;

const columnsBesideWords = ({ columns, wordColumn }: VerticalLayout): number[] =>
  [...Array(columns).keys()].filter((column) => column !== wordColumn);

function columnsOf(rows: readonly Row[], layout: VerticalLayout): Sentence['columns'] {
  const filled = columnsBesideWords(layout).filter((column) => rows.some(({ fields }) => column < fields.length));
  return Object.fromEntries(filled.map((column) => [keyOf(column), rows.map(({ fields }) => fields[column] ?? null)]));
}

function interpret(rows: Row[], layout: VerticalLayout): Pick<CorpusBlock, 'content' | 'problems'> {
  const { columns, wordColumn, tagColumn, delimiter } = layout;
  const problems: Problem[] = [];
  const hasTags = rows.some(({ fields }) => fields.length === columns);
  for (const row of rows) {
    const { line, text, fields } = row;
    if (fields.length === columns) continue;
    if (isSpacedRow(row, layout, hasTags)) {
      const edits = [{ range: rangeOnLine(line, 0, text.length), newText: splitAtSpaces(text).join('\t') }];
      const fixes = (): Fix[] => [{ title: 'Separate the columns by single tabs', edits }];
      const message = 'This line has spaces between its columns, and the others have tabs.';
      problems.push(problem('column-count', contentRange(line, text), message, { fixes }));
    } else if (fields.length <= wordColumn + 1 && /^\t/.test(text)) {
      problems.push(
        problem('syntax', contentRange(line, text), `The tag ${quote(fields[0] ?? '')} has no word before it.`),
      );
    } else if (fields.length <= wordColumn || (fields.length > wordColumn + 1 && !layout.isRagged)) {
      const message = `This line has ${counted(fields.length, 'column')}, and the others have ${columns}.`;
      problems.push(problem('column-count', contentRange(line, text), message));
    }
  }
  if (problems.length > 0) return { content: [], problems };

  const words = rows.map(({ fields }) => fields[wordColumn]);
  const tags = rows.map(({ fields }): string | null => fields[tagColumn] ?? null);
  const slotOf = (row: Row): TagSlot => {
    const word = fieldRange(row, wordColumn);
    if (tagColumn < row.fields.length) return { range: fieldRange(row, tagColumn), prefix: '', word };
    const filler = (count: number): string => `${delimiter}_`.repeat(count);
    const range = rangeOnLine(row.line, contentRange(0, row.text).end.character, row.text.length);
    return {
      range,
      word,
      prefix: filler(tagColumn - row.fields.length) + delimiter,
      suffix: filler(Math.max(0, columns - tagColumn - 1)),
    };
  };
  const sentence: LocatedSentence = {
    range: rangeOfRows(rows),
    words,
    tags,
    slots: () => rows.map(slotOf),
    moreLayers: hasOtherColumns(layout) ? () => ({ columns: columnsOf(rows, layout) }) : undefined,
  };
  const brokenSpans = layout.iob2Columns.flatMap((column) => checkSpans(rows, column));
  return { content: [sentence], problems: [...missingTags(rows, words, tags), ...brokenSpans] };
}

function checkSpans(rows: Row[], column: number): Problem[] {
  const problems: Problem[] = [];
  rows.forEach((row, index) => {
    const label = row.fields[column] as string | undefined;
    const before = index === 0 ? 'O' : (rows[index - 1].fields[column] ?? label);
    if (!label?.startsWith('I-') || (/^[BI]-/.test(before) && before.slice(2) === label.slice(2))) return;
    const range = fieldRange(row, column);
    const labels = [`B-${label.slice(2)}`, ...(/^[BI]-/.test(before) ? [`I-${before.slice(2)}`] : [])];
    const fixes = (): Fix[] => labels.map((other) => changeTo(other, range));
    const place = index === 0 ? 'starts the sentence' : `follows ${before}`;
    problems.push(
      problem('iob-sequence', range, `${label} ${place}, but only continues a span of its own kind.`, { fixes }),
    );
  });
  return problems;
}

export function verticalFormat(layout: VerticalLayout): CorpusFormat {
  const { delimiter, columns, wordColumn, tagColumn } = layout;
  const description = [
    `one token per line in ${columns}${layout.isRagged ? ' or so' : ''} columns split at ${delimiter === ' ' ? 'spaces' : 'tabs'}`,
    `words in column ${wordColumn + 1} and tags in column ${tagColumn + 1}`,
    ...layout.iob2Columns.map((column) => `IOB2 in column ${column + 1}`),
    ...(layout.endsAtPunctuation ? ['sentences ending at punctuation'] : []),
  ].join(', ');
  const fieldsOf = (word: string, tag: string | null, position: number): string[] =>
    Array.from({ length: tag === null ? wordColumn + 1 : columns }, (_, column) =>
      column === wordColumn
        ? word
        : column === tagColumn
          ? tag!
          : column === 0 && layout.hasIds
            ? String(position + 1)
            : '_',
    );
  const hasChoice = hasOtherColumns(layout);
  return {
    name: 'vertical',
    description,
    doubt: hasChoice
      ? `Tags are read from column ${tagColumn + 1} of ${columns}. The “column” option picks another.`
      : undefined,
    layers: hasChoice ? ['numberedColumns'] : [],
    tagColumn: keyOf(tagColumn),
    tagColumns: columnsBesideWords(layout).map(keyOf),
    read: readingOddSpaces((lines, line) => readSentence(lines, line, layout), spaceBetweenCells(layout)),
    variant: delimiter === ' ' && layout.hasCapitalTags ? 'capital tags' : undefined,
    write: ({ words, tags }) => words.map((word, at) => fieldsOf(word, tags[at], at).join(delimiter)).join('\n'),
    gap: '\n\n',
  };
}
