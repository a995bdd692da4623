import type { Range } from '../../../protocol/text';
import { splitAtSpaces } from '../../text/tokenizer';
import type { CorpusBlock } from '../corpus';
import { contentRange, rangeOnLine } from '../lines';
import { problem, quote, type Problem } from '../problem';

/** A line of a file with one token per line. */
export interface Row {
  line: number;
  text: string;
  fields: string[];
  /** The fields as they are written, where some may stand in quotes. */
  cells?: string[];
}

/** Returns the range of a field, without its quotes. */
export function fieldRange({ line, text, fields, cells = fields }: Row, column: number): Range {
  let end = 0;
  for (let index = 0; index <= column; index++) {
    const start = text.indexOf(cells[index], cells[index] === '' && index > 0 ? end + 1 : end);
    end = start + cells[index].length;
  }
  const quote = Number(cells[column] !== fields[column]);
  return rangeOnLine(line, end - cells[column].length + quote, end - quote);
}

/** Whether an ID is a CoNLL-U range (`3-4`) or empty node (`3.1`), whose row is not a word. */
export const isRangeOrEmptyNode = (id: string): boolean => /^\d+[-.]\d+$/.test(id);

export function rangeOfRows(rows: readonly Row[]): Range {
  const last = rows[rows.length - 1];
  return { start: { line: rows[0].line, character: 0 }, end: { line: last.line, character: last.text.length } };
}

export function untaggedSentence(range: Range): Problem {
  return problem('untagged-sentence', range, 'This sentence has no tags yet, so training leaves it out.');
}

/** Makes a block for running text that was pasted between the sentences to be tagged. */
export function rawLineBlock(line: number, text: string): CorpusBlock {
  const [range, words] = [contentRange(0, text), splitAtSpaces(text)];
  const content = [{ range, words, tags: words.map(() => null), isRaw: true }];
  return { line, lineCount: 1, content, problems: [untaggedSentence(range)] };
}

/** Reports one hint for a sentence without any tag, or else an error for each word without a tag. */
export function missingTags(rows: readonly Row[], words: string[], tags: (string | null)[]): Problem[] {
  if (!tags.includes(null)) return [];
  if (tags.every((tag) => tag === null)) return [untaggedSentence(contentRange(rows[0].line, rows[0].text))];
  return rows.flatMap(({ line, text }, index) =>
    tags[index] === null ? problem('missing-tag', contentRange(line, text), `${quote(words[index])} has no tag.`) : [],
  );
}
