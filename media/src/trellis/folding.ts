import type { TrellisView } from '../../../server/src/protocol/sentence-views';

const LIKELIEST_SHOWN = 4;

/** The view with long columns cut to their likeliest tags. The tags of the paths, the file and the pins stay. */
export function foldTrellis(view: TrellisView, chosenTags?: readonly string[]): TrellisView {
  const columns = view.columns.map((word, column) => {
    const cells = word.cells.filter(
      ({ tag }, rank) =>
        rank < LIKELIEST_SHOWN ||
        [view.bestTags?.[column], chosenTags?.[column], word.givenTag, word.pinnedTag].includes(tag),
    );
    // One cell takes hardly more room than the button that would hide it.
    return word.cells.length - cells.length > 1 ? { ...word, cells } : word;
  });
  return { ...view, columns };
}
