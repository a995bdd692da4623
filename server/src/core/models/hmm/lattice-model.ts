import type { TrellisView } from '../../../protocol/sentence-views';
import type { Words } from '../../formats/corpus';
import type { Decoded } from '../../interfaces/model';
import { bestPaths } from '../../markov/k-best';
import type { Lattice } from '../../markov/lattice';
import { explainTrellis, type TrellisWord } from '../../markov/trellis';
import { LimitError } from '../../util/errors';
import { toLog10 } from '../../util/log-space';

const MAX_WORDS_EXPLAINED = 1000;
const MAX_PATHS_SHOWN = 10;

// A trained tagger and a hand-written Markov model share these functions.

export function rankedPaths(
  lattice: Lattice,
  { words, tags }: Words,
  names: readonly string[],
  count: number,
): Decoded['ranked'] {
  return bestPaths(lattice, count).map(({ states, logProbability }) => ({
    output: words.map((word, at) => `${word}/${tags?.[at] ?? names[states[at]]}`).join(' '),
    tags: states.map((state, at) => tags?.[at] ?? names[state]),
    log10: toLog10(logProbability),
  }));
}

/** Builds the trellis view. `latticeOf` must apply the pins. */
export function trellisOf(
  { words, tags, pins }: Words,
  isUnknown: (at: number) => boolean,
  latticeOf: () => Lattice,
  names: readonly string[],
): Omit<TrellisView, 'tags'> {
  if (words.length > MAX_WORDS_EXPLAINED)
    throw new LimitError(`The sentence is past the limit of ${MAX_WORDS_EXPLAINED} words for a trellis.`);
  const lattice = latticeOf();
  const columns = words.map((word, at): TrellisWord => ({
    word,
    unknown: isUnknown(at),
    givenTag: tags?.[at] ?? undefined,
    pinnedTag: pins?.[at] ?? undefined,
  }));
  const view = explainTrellis(lattice, columns, names);
  const paths = bestPaths(lattice, MAX_PATHS_SHOWN).map(({ states, logProbability }) => ({
    tags: states.map((state) => names[state]),
    log10: toLog10(logProbability),
  }));
  // If paths tie, the one that the trellis draws comes first.
  const isDrawn = (path: { tags: string[] }): number =>
    Number(path.tags.every((tag, at) => tag === view.bestTags?.[at]));
  return { ...view, paths: paths.length > 1 ? paths.sort((a, b) => isDrawn(b) - isDrawn(a)) : undefined };
}
