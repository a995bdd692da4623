/** Turns the marks of an open document into the entries of a list, and back. */
import { sha256 } from '../../core/formats/saved/container';
import type { Entry } from '../../core/formats/unreviewed-list';
import { locate, marksOf, type Match } from '../../core/sources/review/locate';
import { entriesOf, isKnownLayer, type Mark } from '../../core/sources/review/marks';
import type { SentenceSummary } from '../documents/block-content';
import type { Document } from '../documents/document';
import type { Marked } from './guesses';
import type { Placed } from './pairing';
import { taggingKey } from './recent-guesses';

/** The document's annotated sentences. Reading `corpus` first brings the marks up to date with the text. */
const sentencesIn = ({ corpus, guesses }: Document): Placed[] => (corpus ? guesses.sentences() : []);

export const summariesIn = (document: Document): SentenceSummary[] =>
  sentencesIn(document).map(({ summary }) => summary);

/** A hash that is equal for two documents that have the same sentences with the same tags. */
export const fingerprintOf = (document: Document): string => sha256(summariesIn(document).map(taggingKey).join('\n'));

/** The guesses that the text still holds: as its tags, or in a column other than the one that is read now. */
function writtenGuesses({ summary, block, mark }: Marked): Mark | undefined {
  const isInRow = (word: string, tag: string): boolean =>
    block.content.lines.some((line) => {
      const fields = line.includes(word) ? line.split('\t') : [];
      return fields.includes(word) && fields.includes(tag);
    });
  const tags = mark.tags.map(
    (guessed, at) => new Set([...guessed].filter((tag) => tag === summary.tags[at] || isInRow(summary.words[at], tag))),
  );
  return mark.isTree || tags.some(({ size }) => size > 0) ? { tags, isTree: mark.isTree } : undefined;
}

export function entriesIn(document: Document): Entry[] {
  const [summaries, { guesses }] = [summariesIn(document), document];
  const marks = new Map([...guesses.marked].map((marked) => [marked.summary, writtenGuesses(marked)]));
  return [...(marks.size > 0 ? entriesOf(summaries, (summary) => marks.get(summary)) : []), ...guesses.missing];
}

/**
 * Keeps the unmatched entries while part of the text cannot be read. They may be in that part, as in a merge conflict.
 */
function keepMissing({ guesses }: Document, entries: readonly Entry[], matches: readonly Match[]): void {
  const found = new Set(matches.map(({ entry }) => entry));
  guesses.missing = guesses.hasBrokenSentences
    ? entries.filter((entry) => isKnownLayer(entry) && !found.has(entry))
    : [];
}

/** Gives the document the marks of `matches` and no others. `entries` are those that were looked for. */
export function restoreMarks(
  document: Document,
  entries: readonly Entry[],
  matches = locate(entries, summariesIn(document)),
): void {
  const [marks, { guesses }] = [marksOf(matches), document];
  sentencesIn(document).forEach((placed, index) => {
    if (marks.has(index) || guesses.isUnreviewed(placed.summary)) guesses.setMark(placed, marks.get(index));
  });
  keepMissing(document, entries, matches);
}

/** Makes the changes that somebody else made to a list, from `before` to `after`. The document's other marks stay. */
export function mergeMarks(document: Document, before: readonly Entry[], after: readonly Entry[]): void {
  const [sentences, summaries, { guesses }] = [sentencesIn(document), summariesIn(document), document];
  const matches = locate(after, summaries);
  const [oldMarks, newMarks] = [marksOf(locate(before, summaries)), marksOf(matches)];
  for (const index of new Set([...oldMarks.keys(), ...newMarks.keys()])) {
    const [placed, old, now] = [sentences[index], oldMarks.get(index), newMarks.get(index)];
    const mark = guesses.markOf(placed.summary) ?? { tags: placed.summary.words.map(() => new Set<string>()) };
    mark.tags.forEach((tags, at) => {
      for (const tag of old?.tags[at] ?? []) if (!now?.tags[at].has(tag)) tags.delete(tag);
      for (const tag of now?.tags[at] ?? []) if (!old?.tags[at].has(tag)) tags.add(tag);
    });
    if (!old?.isTree !== !now?.isTree) Object.assign(mark, { isTree: now?.isTree, parsedText: undefined });
    guesses.setMark(placed, mark);
  }
  if (guesses.missing.length === 0) keepMissing(document, after, matches);
}
