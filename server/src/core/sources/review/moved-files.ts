/** Recognises a corpus file that was renamed or moved while no editor was watching. */
import type { Sentence } from '../../corpus/sentence';
import type { Entry } from '../../formats/unreviewed-list';
import { sum } from '../../util/sum';
import { agreement, locate, type Match } from './locate';
import type { Listed } from './review-state';

/** A moved file, or a part of one, must match this share of the sentences. Two texts from one source share fewer. */
const MIN_SHARE_FOUND = 0.25;
/** At most this share of the sentences may be corrected. A person's annotation of the same text differs in more. */
const MAX_SHARE_CORRECTED = 0.2;
/** This many corrected tags never count against a file, however few its sentences are. */
const MAX_TAGS_CORRECTED = 2;
/** A sentence this long is not in two files by chance. */
const MIN_DISTINCTIVE_WORDS = 8;

function isSameText(group: readonly Entry[], matches: readonly Match[], sentences: readonly Sentence[]): boolean {
  if (matches.length < MIN_SHARE_FOUND * Math.min(group.length, sentences.length)) return false;
  const corrections = matches
    .map(({ guesses, index }) => agreement(guesses, sentences[index]))
    .map(({ guessed, agreed }) => guessed - agreed)
    .filter((count) => count > 0);
  const distinctive = matches.filter(({ isInPlace, guesses }) => isInPlace || guesses.length >= MIN_DISTINCTIVE_WORDS);
  return (
    2 * distinctive.length >= matches.length &&
    (corrections.length <= MAX_SHARE_CORRECTED * matches.length || sum(corrections) <= MAX_TAGS_CORRECTED)
  );
}

/** Locates a file's entries, and those of any vanished file whose text it has. The latter are `adopted`. */
export function locateListed(
  { entries, orphans }: Listed,
  sentences: readonly Sentence[],
): { matches: Match[]; adopted: Entry[] } {
  const moved = orphans
    .map((group) => locate(group, sentences))
    .filter((found, at) => isSameText(orphans[at], found, sentences));
  return { matches: locate(entries, sentences).concat(...moved), adopted: moved.flat().map(({ entry }) => entry) };
}
