import { useContext, useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { SendContext } from '../shell/host';
import type { Place } from './layout';
import { changesByPins, keepCellOrder, NO_CHANGES, pinnedTags, type TagChanges } from './pins';

/** This duration matches the animation of `.changed` in pins.css. */
const CHANGES_SHOWN_MS = 4000;

export interface Pinning {
  /** The tags that the last pin changed. They are kept only for a short while. */
  changes: TagChanges;
  toggle: (place: Place) => void;
  pin: (place: Place) => void;
  clear: () => void;
  /** The word for which the list of all tags is open. */
  askingColumn: number | null;
  askForTag: (column: number | null) => void;
}

/** The view to draw for the host's `latest`, and the means to pin its tags where there is a host. */
export function usePinning(latest: TrellisView): { view: TrellisView; pinning: Pinning | null } {
  const send = useContext(SendContext);
  const shown = useRef(latest);
  const update = useMemo(() => {
    const before = shown.current;
    shown.current = keepCellOrder(before, latest);
    // `tags` runs ahead of the host, so that a second pin does not drop a first that is still on its way.
    return { view: shown.current, changes: changesByPins(before, latest), tags: pinnedTags(latest) };
  }, [latest]);
  const [faded, setFaded] = useState(NO_CHANGES);
  useEffect(() => {
    const timer = setTimeout(() => setFaded(update.changes), CHANGES_SHOWN_MS);
    return () => clearTimeout(timer);
  }, [update]);
  const [asking, setAsking] = useState<number | null>(null);
  const { view } = update;
  if (!send) return { view, pinning: null };

  function sendPins(tags: (string | null)[]): void {
    update.tags = tags;
    send?.({ type: 'pinTags', pins: { words: view.columns.map(({ word }) => word), tags } });
  }

  function pin({ column, tag }: Place): void {
    if (column < view.columns.length) sendPins(update.tags.with(column, tag));
  }

  const pinning: Pinning = {
    changes: faded === update.changes ? NO_CHANGES : update.changes,
    pin,
    toggle: ({ column, tag }) => pin({ column, tag: update.tags[column] === tag ? null : tag }),
    clear: () => sendPins(view.columns.map(() => null)),
    askingColumn: asking !== null && asking < view.columns.length ? asking : null,
    askForTag: setAsking,
  };
  return { view, pinning };
}
