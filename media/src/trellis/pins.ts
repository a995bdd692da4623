import type { TrellisView } from '../../../server/src/protocol/sentence-views';

/** The earlier best tag of each word whose best tag has changed. */
export type TagChanges = ReadonlyMap<number, string>;

export const NO_CHANGES: TagChanges = new Map();

export function pinnedTags({ columns }: TrellisView): (string | null)[] {
  return columns.map(({ pinnedTag }) => pinnedTag ?? null);
}

function hasSameWords(a: TrellisView, b: TrellisView): boolean {
  return (
    a.columns.length === b.columns.length && a.columns.every(({ word }, column) => word === b.columns[column].word)
  );
}

/** Written tags are held as pins, so the pins also change when the file's tags are edited or accepted. */
function hasSameFileTags(a: TrellisView, b: TrellisView): boolean {
  return a.columns.every(
    ({ givenTag, isGuess }, column) => givenTag === b.columns[column].givenTag && isGuess === b.columns[column].isGuess,
  );
}

/** What a change of pins did to the words that are not pinned now. Any other update counts as none. */
export function changesByPins(before: TrellisView, after: TrellisView): TagChanges {
  const [oldPins, pins] = [pinnedTags(before), pinnedTags(after)];
  const isRepinned = hasSameWords(before, after) && pins.some((tag, column) => tag !== oldPins[column]);
  if (!isRepinned || !hasSameFileTags(before, after) || !before.bestTags || !after.bestTags) return NO_CHANGES;
  return new Map(
    [...before.bestTags.entries()].filter(([column, tag]) => pins[column] === null && tag !== after.bestTags?.[column]),
  );
}

/** Keeps a pinned column's cells where they were, so that a pin moves nothing from under the pointer. */
export function keepCellOrder(before: TrellisView, after: TrellisView): TrellisView {
  if (!hasSameWords(before, after)) return after;
  const columns = after.columns.map((word, column) => {
    if (word.pinnedTag === undefined) return word;
    const order = before.columns[column].cells.map(({ tag }) => tag);
    const rankOf = (tag: string): number => (order.includes(tag) ? order.indexOf(tag) : order.length);
    return { ...word, cells: word.cells.toSorted((a, b) => rankOf(a.tag) - rankOf(b.tag)) };
  });
  return { ...after, columns };
}
