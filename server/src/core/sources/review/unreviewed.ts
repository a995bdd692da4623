/** The one place where a job learns which of its sentences are a model's unreviewed guesses. */
import { counted } from '../../../protocol/numbers';
import { isCorpusFormat } from '../../formats/detect';
import type { Entry } from '../../formats/unreviewed-list';
import { UserError } from '../../util/errors';
import type { Warn } from '../../util/monitor';
import { sum } from '../../util/sum';
import { sentencesOf, type PlacedSentence, type Source, type TextSource } from '../source';
import { marksOf, type Match } from './locate';
import { isAnnotated, isKnownLayer, isUnreviewed } from './marks';
import { locateListed } from './moved-files';
import { listError, type Listed, type ReviewState } from './review-state';

const NONE: ReadonlySet<string> = new Set();

/**
 * The number of sentences left out of each file. The key is the review state, which stays the same when the file is
 * read from another column.
 */
const leftOut = new WeakMap<ReviewState, number>();
const found = new WeakMap<TextSource, ReadonlySet<string>>();

/** Formats the start of a sentence as `ReviewState` stores it. */
export const startKey = (line: number, character: number): string => `${line}:${character}`;

const startOf = ({ line, range }: PlacedSentence): string => startKey(line, range.start.character);

function readListed(
  source: TextSource,
  listed: Listed,
): ReturnType<typeof locateListed> & { starts: Map<number, string> } {
  if (listed.fault) throw listError(listed.fault);
  const sentences = [];
  if (listed.entries.length > 0 || listed.orphans.length > 0) {
    for (const sentence of sentencesOf(source))
      if (isAnnotated(sentence))
        sentences.push({ words: sentence.words, tags: sentence.tags, start: startOf(sentence) });
  }
  const located = locateListed(listed, sentences);
  const starts = new Map<number, string>();
  for (const [index, mark] of marksOf(located.matches))
    if (isUnreviewed(sentences[index], mark)) starts.set(index, sentences[index].start);
  return { ...located, starts };
}

/**
 * Returns the starts of the unreviewed sentences. It throws if a list cannot be read, since any sentence might then be
 * a guess.
 */
function unreviewedStarts(source: Source): ReadonlySet<string> {
  if (source.kind !== 'text' || !source.review || !isCorpusFormat(source.format)) return NONE;
  const { listed, starts, fault } = source.review;
  if (fault) throw listError(fault);
  if (!found.has(source)) found.set(source, new Set(listed ? readListed(source, listed).starts.values() : starts));
  return found.get(source)!;
}

export function isUnreviewedSentence(sentence: PlacedSentence): boolean {
  const starts = unreviewedStarts(sentence.source);
  return starts.size > 0 && starts.has(startOf(sentence));
}

export function countUnreviewed(sources: readonly Source[]): number {
  return sum(sources.map((source) => unreviewedStarts(source).size));
}

/** The lines, from 0, on which a file's unreviewed sentences start. */
export function unreviewedLines(source: Source): number[] {
  return [...unreviewedStarts(source)].map((start) => parseInt(start)).sort((a, b) => a - b);
}

/** Warns once for all the files. `fate` says what the job does with the sentences. */
export function warnOfUnreviewed(sources: readonly Source[], warn: Warn, fate: string): void {
  const first = sources.find((source) => unreviewedStarts(source).size > 0);
  if (!first) return;
  const sentences = counted(countUnreviewed(sources), 'unreviewed sentence');
  warn(`${first.name}:${unreviewedLines(first)[0] + 1}: ${fate} ${sentences}, the first here`);
}

/** A job calls this before it skips the unreviewed sentences of some files. */
export function noteLeftOut(sources: readonly Source[], warn: Warn): void {
  for (const source of sources)
    if (source.kind === 'text' && source.review) leftOut.set(source.review, unreviewedStarts(source).size);
  warnOfUnreviewed(sources, warn, 'left out');
}

/** Counts the sentences that a finished job has left out. A model that uses only the words leaves out none. */
export function countLeftOut(sources: readonly Source[]): number {
  return sum(sources.map((source) => (source.kind === 'text' && leftOut.get(source.review!)) || 0));
}

/** Throws if the files have unreviewed sentences. A job calls this when it has found no other sentences. */
export function refuseIfUnreviewed(sources: readonly Source[]): void {
  const count = countUnreviewed(sources);
  if (count > 0)
    throw new UserError(
      `it has ${counted(count, 'unreviewed sentence')} and no reviewed one; review or accept some first`,
    );
}

/** Counts a file's unreviewed sentences, and returns what stays in its list once they are all accepted. */
export function acceptAll(source: TextSource, listed: Listed): { count: number; entries: Entry[]; adopted: Entry[] } {
  const { matches, adopted, starts } = readListed(source, listed);
  const isAccepted = ({ index }: Match): boolean => starts.has(index);
  // The guesses in another column, or in a layer that a later version knows, stay.
  const others = matches.filter((match) => !isAccepted(match)).map(({ entry }) => entry);
  return {
    count: starts.size,
    entries: [...others, ...listed.entries.filter((entry) => !isKnownLayer(entry))],
    adopted,
  };
}
