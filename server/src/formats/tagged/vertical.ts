import { splitAt, splitAtSpaces } from '../../models/text/tokenizer';
import { counted } from '../../protocol/numbers';
import { emptyBlock, type CorpusBlock, type CorpusFormat, type Sentence, type TagSlot } from '../corpus';
import { contentRange, isBlank, rangeOnLine, type Lines } from '../lines';
import { changeTo, problem, quote, type Fix, type Problem } from '../problem';
import { isMarkupLine } from './markup';
import { fieldRange, isRangeOrEmptyNode, missingTags, rangeOfRows, rawLineBlock, type Row } from './rows';

/** One token per line. Columns count from 0. */
export interface VerticalLayout {
  delimiter: '\t' | ' ';
  columns: number;
  /** Rows differ in their number of columns, as a matter of course. */
  isRagged: boolean;
  /** The first column numbers the words. */
  hasIds: boolean;
  wordColumn: number;
  tagColumn: number;
  /** Columns whose spans start with `B-`, so that an `I-` must continue one. */
  iob2Columns: number[];
  /** No blank line or markup separates sentences, as in TreeTagger's output. */
  endsAtPunctuation: boolean;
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

/** `#<tab>NN` and `# # B-NP` are tokens. */
export function isRowComment(text: string, delimiter: VerticalLayout['delimiter'], columns?: number): boolean {
  if (text[0] !== '#' && !text.startsWith('%%')) return false;
  if (delimiter === '\t') return !/^[^ \t]+\t+[^ \t]/.test(text);
  return (
    /^%% |^# ?[\w. ]+[=:](?: |$)/.test(text) || splitAtSpaces(text).length !== columns || /^# \p{L}\p{Ll}+/u.test(text)
  );
}

const COLUMN_TITLES = /^(?:"?id"?\t)?"?(?:word|token|form)s?"?\t"?(?:tag|[ux]?pos|label|lemma)s?\b/i;

/** CoNLL's start of a document, or a spreadsheet's header row. */
export const isHeading = (text: string): boolean => text.startsWith('-DOCSTART-') || COLUMN_TITLES.test(text);

/** Tags such as `<g/>` or `<name>` stand inside a sentence. */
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
    const row = rowOf(text, seen - 1, delimiter);
    const { fields } = row;
    if (layout.hasIds && isRangeOrEmptyNode(fields[0])) {
      if (rows.length === 0) break;
      continue;
    }
    if (rows.length === 0 && isRunningText(text, fields, layout)) return rawLineBlock(first, text);
    rows.push(row);
    if (layout.endsAtPunctuation && /^\p{Sentence_Terminal}+$/u.test(fields[wordColumn] ?? '')) break;
  }
  if (rows.length === 0) return emptyBlock(first);
  return { line: first, lineCount: rows[rows.length - 1].line + 1, linesSeen: seen, ...interpret(rows, layout) };
}

function isRunningText(text: string, fields: string[], { delimiter, columns }: VerticalLayout): boolean {
  return delimiter === '\t' ? !text.includes('\t') && splitAtSpaces(text).length > 2 : fields.length > columns + 1;
}

function interpret(rows: Row[], layout: VerticalLayout): Pick<CorpusBlock, 'content' | 'problems'> {
  const { columns, wordColumn, tagColumn, delimiter } = layout;
  const problems: Problem[] = [];
  for (const { line, text, fields } of rows) {
    if (fields.length === columns) continue;
    if (fields.length <= wordColumn + 1 && /^\t/.test(text)) {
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
  const sentence: Sentence = { range: rangeOfRows(rows), words, tags, slots: () => rows.map(slotOf) };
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
  const hasChoice = columns - wordColumn > 2 || tagColumn < wordColumn;
  return {
    name: 'vertical',
    description,
    doubt: hasChoice
      ? `Tags are read from column ${tagColumn + 1} of ${columns}. The “column” option picks another.`
      : undefined,
    extras: hasChoice ? ['other columns'] : [],
    read: (lines, line) => readSentence(lines, line, layout),
    write: ({ words, tags }) => words.map((word, at) => fieldsOf(word, tags[at], at).join(delimiter)).join('\n'),
    gap: '\n\n',
  };
}
