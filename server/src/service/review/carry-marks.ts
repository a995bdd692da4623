/** Moves marks from the sentences that an edit removed to those that it added. */
import { align, withReplacements } from '../../core/sources/review/align';
import type { SentenceSummary } from '../documents/block-content';
import { areEqual } from './pairing';
import type { LiveMark } from './recent-guesses';

export interface MarkedSentence {
  summary: SentenceSummary;
  mark: LiveMark | undefined;
}

/** If a smaller share of the words is kept, the text counts as replaced rather than edited. */
const MIN_SHARE_KEPT = 0.5;

/** The marks of `added`, whose words are those of `removed` after an edit, a split or a join. */
export function carryOverWords(
  removed: readonly MarkedSentence[],
  added: readonly SentenceSummary[],
): (LiveMark | undefined)[] {
  if (!removed.some(({ mark }) => mark)) return [];
  if (removed.length === added.length && added.length > 1)
    return added.map((summary, at) => carryOverWords([removed[at]], [summary])[0]);
  const before = removed.flatMap(({ summary, mark }) => summary.words.map((word, at) => ({ word, mark, at })));
  const after = added.flatMap(({ words }) => words);
  const sources = align(
    before.map(({ word }) => word),
    after,
  );
  const kept = sources.filter((source) => source >= 0).length;
  if (kept < Math.floor(MIN_SHARE_KEPT * Math.min(before.length, after.length))) return [];
  const origins = withReplacements(sources, before.length).map((source) => (source < 0 ? undefined : before[source]));
  let position = 0;
  return added.map(({ words }) => {
    const parts = origins.slice(position, (position += words.length));
    const marks = parts.flatMap((part) => part?.mark ?? []);
    if (marks.length === 0) return undefined;
    const tags = parts.map((part) => new Set(part?.mark?.tags[part.at]));
    return { tags, isTree: marks.some(({ isTree }) => isTree), parsedText: marks[0].parsedText };
  });
}

/**
 * The mark of a sentence that was read again after an edit. A keystroke in a tag drops that word's earlier guesses,
 * because a tag that the user types is the user's choice.
 */
export function carryOver(
  { summary, mark }: MarkedSentence,
  next: SentenceSummary,
  isKeystroke: boolean,
): LiveMark | undefined {
  if (!mark || !areEqual(summary.words, next.words)) return carryOverWords([{ summary, mark }], [next]).at(0);
  summary.tags.forEach((tag, at) => {
    if (isKeystroke && tag !== next.tags[at] && mark.tags[at].has(tag!)) mark.tags[at] = new Set([tag!]);
  });
  return mark;
}
