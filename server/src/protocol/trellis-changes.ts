// Computes what Apply changes from a trellis. Both the view's count and the host's edit use this, so they agree.
import type { Pins } from './request-parts';
import type { TrellisColumn, TrellisView } from './sentence-views';

export interface TagChange {
  word: string;
  /** The old tag. It is absent if the word has no tag yet. */
  from?: string;
  /** The new tag. It equals `from` if a pin confirms a guess. */
  to: string;
}

/** Whether a person wrote the word's tag, as opposed to a model. */
const isWritten = ({ givenTag, isGuess }: TrellisColumn): boolean => givenTag !== undefined && !isGuess;

/** Whether the word is held only because a person wrote its tag, and not by a pin in the view. */
export const isHeldAsWritten = (column: TrellisColumn): boolean =>
  isWritten(column) && column.pinnedTag === column.givenTag;

/** Returns the tags that are shown. A pinned tag that the model does not know is on no path, but is still written. */
const shownTags = ({ columns }: TrellisView, path: readonly string[]): string[] =>
  columns.map(({ pinnedTag }, at) => pinnedTag ?? path[at]);

/**
 * The changes that writing a path would make. There are none unless every tag that a person wrote is held: a free
 * path shows the model's opinion of her work, and must not replace it.
 */
export function changesOf(view: TrellisView, path: readonly string[] | null = view.bestTags): TagChange[] {
  const { columns } = view;
  if (!path || columns.some((column) => isWritten(column) && column.pinnedTag === undefined)) return [];
  return shownTags(view, path).flatMap((to, at) => {
    const { word, givenTag: from, pinnedTag, isGuess } = columns[at];
    return to !== from || (isGuess && pinnedTag !== undefined) ? { word, from, to } : [];
  });
}

/** Returns the pins that write a path. Where `path` differs from the best path, its tags count as the user's pins. */
export function pinsToWrite(view: TrellisView, path?: readonly string[]): Pins {
  const [{ columns }, best] = [view, view.bestTags ?? []];
  const shown = shownTags(view, path?.length === columns.length ? path : best);
  return {
    words: columns.map(({ word }) => word),
    tags: columns.map(({ pinnedTag }, at) => pinnedTag ?? (shown[at] === best[at] ? null : shown[at])),
    shown,
  };
}
