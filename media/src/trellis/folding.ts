import type { TrellisView } from '../../../server/src/protocol/views';

const LIKELIEST_SHOWN = 4;

/** The view with long columns cut to their likeliest tags. The best path's tag, the file's and the pinned one always stay. */
export function foldTrellis(view: TrellisView): TrellisView {
  const columns = view.columns.map((word, column) => {
    const cells = word.cells.filter(
      ({ tag }, rank) =>
        rank < LIKELIEST_SHOWN || [view.bestTags?.[column], word.givenTag, word.pinnedTag].includes(tag),
    );
    // One cell takes hardly more room than the button that would hide it.
    return word.cells.length - cells.length > 1 ? { ...word, cells } : word;
  });
  return { ...view, columns };
}
