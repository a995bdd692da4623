import { counted } from '../../../protocol/numbers';
import type { Column, ColumnName, EmptyNode, Sentence } from '../../corpus/sentence';
import type { Contraction } from '../../text/contractions';
import { splitAt, splitAtSpaces } from '../../text/tokenizer';
import { emptyBlock, type CorpusBlock, type CorpusFormat, type LocatedSentence } from '../corpus';
import { contentRange, isBlank, rangeOnLine, type Lines } from '../lines';
import { startsWithHashtag } from '../ordinary-text';
import { changeTo, problem, quote, type Fix, type Problem } from '../problem';
import { fieldRange, missingTags, rangeOfRows, rawLineBlock, type Row } from './rows';

const COLUMN_NAMES = ['ID', 'FORM', 'LEMMA', 'UPOS', 'XPOS', 'FEATS', 'HEAD', 'DEPREL', 'DEPS', 'MISC'];
const [FORM, HEAD, DEPREL] = [1, 6, 7];
export const CONLLU_TAG_COLUMNS = { upos: 3, xpos: 4 };
const COLUMNS: Record<ColumnName, number> = { lemma: 2, ...CONLLU_TAG_COLUMNS, feats: 5, deps: 8, misc: 9 };
const NAMED_COLUMNS = Object.entries(COLUMNS) as [ColumnName, number][];

/** Reads the column names from the first line of a CoNLL-U Plus file, unless they are the standard ones. */
export function plusColumns([first]: Lines): string[] | undefined {
  const names = /^#\s*global\.columns\s*=(.*)/.exec(first)?.[1].trim().toUpperCase().split(/\s+/);
  const isAnnotated = names?.includes('FORM') && names.some((name) => name !== 'ID' && name !== 'FORM');
  return isAnnotated && names!.join() !== COLUMN_NAMES.join() ? names : undefined;
}

export const isConlluRow = (line: string): boolean => /^\d+(?:[-.]\d+)?(?:\t[^\t]*){9}$/.test(line);

/** A row typed with spaces. It has an ID, and then either a `_` column, or ten columns with a numeric head. */
const SPACED_ROW = /^\d+(?:[-.]\d+)?(?:\s.*\s_(?:\s|$)|(?:\s+\S+){5}\s+\d+(?:\s+\S+){3}\s*$)/;

/** Whether a line is raw text, and not a comment or a row. A row may have spaces instead of tabs. */
function isRawText(line: string): boolean {
  if (line.includes('\t')) return false;
  return line[0] === '#' ? startsWithHashtag(line) : !SPACED_ROW.test(line);
}

/** The first line from `line` on that does not start with `#`. */
function pastComments(lines: Lines, line: number): number {
  let end = line;
  while (lines[end]?.startsWith('#')) end++;
  return end;
}

function readSentence(lines: Lines, first: number, tagColumn: number): CorpusBlock {
  const opening = lines[first];
  if (isBlank(opening)) return emptyBlock(first);
  // Files that were joined keep their byte-order marks.
  if (opening.startsWith('\uFEFF#')) return emptyBlock(first);
  // A line with `#` that stands above a sentence's rows is its comment, whatever it says.
  const body = pastComments(lines, first);
  const hasRows = lines[body]?.includes('\t');
  if (isRawText(opening) && !hasRows) return { ...rawLineBlock(first, opening), linesSeen: body - first + 1 };
  const rows: Row[] = [];
  const comments: string[] = [];
  let [lineCount, seenUntil] = [0, body + 1];
  for (; first + lineCount < lines.length && !isBlank(lines[first + lineCount]); lineCount++) {
    const text = lines[first + lineCount];
    // Text that was pasted right under a comment or a sentence's last row is no part of that sentence.
    const isPasted = lineCount > 0 && isRawText(text) && /\S \S/.test(text);
    if (isPasted) seenUntil = pastComments(lines, first + lineCount + 1) + 1;
    if (isPasted && !lines[seenUntil - 1]?.includes('\t')) break;
    if (text[0] === '#') comments.push(text);
    else rows.push({ line: lineCount, text, fields: splitAt(text, '\t') });
  }
  const block = { line: first, lineCount, linesSeen: Math.max(lineCount + 2, seenUntil - first) };
  const malformed = rows
    .filter(({ fields }) => fields.length !== COLUMN_NAMES.length || fields.includes(''))
    .map(columnProblem);
  if (rows.length === 0 || malformed.length > 0) return { ...block, content: [], problems: malformed };

  const { wordRows, contractions, problems } = followIds(rows);
  if (wordRows.length === 0) return { ...block, content: [], problems };
  const words = wordRows.map(({ fields }) => fields[FORM]);
  const tags = columnOf(wordRows, tagColumn);
  const hasBadRange =
    problems.length > 0 && rows.filter(({ fields }) => fields[0].includes('-')).length > contractions.length;
  const sentence: LocatedSentence = {
    range: { start: { line: 0, character: 0 }, end: rangeOfRows(rows).end },
    words,
    tags,
    contractions,
    skipped: hasBadRange ? ['contractions'] : undefined,
    slots: () =>
      wordRows.map((row) => ({ range: fieldRange(row, tagColumn), prefix: '', word: fieldRange(row, FORM) })),
    moreLayers: () => moreLayers(rows, wordRows, comments),
  };
  return { ...block, content: [sentence], problems: [...problems, ...missingTags(wordRows, words, tags)] };
}

function columnOf(rows: readonly Row[], column: number): Column {
  return rows.map(({ fields }) => (fields[column] === '_' ? null : fields[column]));
}

function emptyNodeOf({ fields }: Row): EmptyNode {
  const filled = NAMED_COLUMNS.filter(([, at]) => fields[at] !== '_').map(([name, at]) => [name, fields[at]] as const);
  return { id: fields[0], word: fields[FORM], columns: Object.fromEntries(filled) };
}

/** Finds the value of a comment such as `# sent_id = 7`. */
function valueIn(comments: readonly string[], key: RegExp): string | undefined {
  return comments
    .find((comment) => key.test(comment))
    ?.replace(key, '')
    .trim();
}

function moreLayers(rows: Row[], wordRows: Row[], comments: string[]): Omit<Sentence, 'words' | 'tags' | 'tree'> {
  const isFilled = (column: number): boolean => wordRows.some(({ fields }) => fields[column] !== '_');
  const columns: Sentence['columns'] = {};
  for (const [name, at] of NAMED_COLUMNS) if (isFilled(at)) columns[name] = columnOf(wordRows, at);
  const heads = wordRows.map(({ fields }) => (/^\d+$/.test(fields[HEAD]) ? Number(fields[HEAD]) : null));
  const emptyNodes = rows.filter(({ fields }) => fields[0].includes('.')).map(emptyNodeOf);
  return {
    columns: Object.keys(columns).length > 0 ? columns : undefined,
    dependencies: isFilled(HEAD) || isFilled(DEPREL) ? { heads, relations: columnOf(wordRows, DEPREL) } : undefined,
    emptyNodes: emptyNodes.length > 0 ? emptyNodes : undefined,
    comments: comments.length > 0 ? comments : undefined,
    id: valueIn(comments, /^#\s*sent_id\s*=/),
    text: valueIn(comments, /^#\s*text\s*=/),
  };
}

function columnProblem(row: Row): Problem {
  const { line, text, fields } = row;
  if (fields.length !== COLUMN_NAMES.length) {
    const parts = text.trim().split(splitAtSpaces(text).length === COLUMN_NAMES.length ? /[ \t]+/ : /\s+/);
    const edits = [{ range: rangeOnLine(line, 0, text.length), newText: parts.join('\t') }];
    const message = `This line has ${counted(fields.length, 'column')}, and CoNLL-U has 10, with a tab between each two.`;
    const fixes = (): Fix[] =>
      parts.length === COLUMN_NAMES.length ? [{ title: 'Separate the columns by single tabs', edits }] : [];
    return problem('column-count', contentRange(line, text), message, { fixes });
  }
  const empty = fields.indexOf('');
  const range = fieldRange(row, empty);
  const fixes = (): Fix[] => (empty > FORM ? [{ title: 'Write an underscore', edits: [{ range, newText: '_' }] }] : []);
  return problem('syntax', range, `${COLUMN_NAMES[empty]} is empty. A column without a value holds “_”.`, { fixes });
}

/** Picks out the words from ranges and empty nodes, and checks the numbering of all three. */
function followIds(rows: Row[]): { wordRows: Row[]; contractions: Contraction[]; problems: Problem[] } {
  const wordRows = rows.filter(({ fields }) => !/[-.]/.test(fields[0]));
  const contractions: Contraction[] = [];
  const problems: Problem[] = [];
  const report = (row: Row, column: number, message: string, fixes?: () => Fix[]): void =>
    void problems.push(problem('conllu-id', fieldRange(row, column), message, { fixes }));

  let position = 0;
  let emptyNodes = 0;
  let rangeEnd = 0;
  for (const row of rows) {
    const [id, form] = row.fields;
    if (row === wordRows[position]) {
      emptyNodes = 0;
      if (id !== String(++position)) {
        const advice = id === '1' ? ' Is a blank line missing before it?' : '';
        report(row, 0, `The id is ${quote(id)}, where ${position} should come.${advice}`, () =>
          idFixes(row, position, wordRows),
        );
        // One wrong id shifts every id after it.
        break;
      }
      const head = row.fields[HEAD];
      if (head !== '_' && !(/^\d+$/.test(head) && Number(head) <= wordRows.length && head !== id)) {
        report(row, HEAD, `HEAD is ${quote(head)}, which is neither 0 nor another word of this sentence.`);
      }
    } else if (id.includes('.')) {
      if (id !== `${position}.${++emptyNodes}`)
        report(row, 0, `An empty node here has the id ${position}.${emptyNodes}.`);
    } else {
      const [start, end] = /^\d+-\d+$/.test(id) ? id.split('-').map(Number) : [];
      if (start === position + 1 && start > rangeEnd && end > start && end <= wordRows.length) {
        contractions.push({ form, start: position, end: (rangeEnd = end) });
      } else report(row, 0, `A range here starts at ${position + 1}, spans two words or more, and overlaps no other.`);
    }
  }
  const isRunOn = wordRows[position - 1]?.fields[0] === '1' && position > 1;
  return { wordRows: isRunOn ? [] : wordRows, contractions, problems };
}

/** Returns the fixes for a wrong id. Renumbering would break heads, so an id is changed only if the next is right. */
function idFixes(row: Row, position: number, wordRows: Row[]): Fix[] {
  const next = wordRows[position]?.fields[0];
  const fixes: Fix[] = [];
  if (row.fields[0] === '1')
    fixes.push({ title: 'Start a new sentence here', edits: [{ range: rangeOnLine(row.line, 0, 0), newText: '\n' }] });
  if (next === undefined || next === String(position + 1)) fixes.push(changeTo(String(position), fieldRange(row, 0)));
  return fixes;
}

export function conlluFormat(column: keyof typeof CONLLU_TAG_COLUMNS, doubt?: string): CorpusFormat {
  const tagColumn = CONLLU_TAG_COLUMNS[column];
  const rowOf = (values: Record<number, string | null>): string =>
    COLUMN_NAMES.map((_, index) => values[index] ?? '_').join('\t');
  return {
    name: 'conllu',
    description: `CoNLL-U, tags from ${column.toUpperCase()}`,
    doubt,
    layers: [...NAMED_COLUMNS.map(([name]) => name), 'dependencies', 'contractions', 'emptyNodes', 'comments'],
    tagColumn: column,
    tagColumns: ['upos', 'xpos'],
    read: (lines, line) => readSentence(lines, line, tagColumn),
    write: ({ words, tags }) =>
      words.map((word, at) => rowOf({ 0: String(at + 1), [FORM]: word, [tagColumn]: tags[at] })).join('\n'),
    gap: '\n\n',
  };
}
