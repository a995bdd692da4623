import type { JSX } from 'preact';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { Icon } from '../common/Icon';
import type { Place, TrellisLayout } from './layout';

interface Props {
  view: TrellisView;
  layout: TrellisLayout;
  selected: Place | null;
  /** Pins or unpins a cell. Without it, pins are shown but cannot be changed. */
  onToggle?: (place: Place) => void;
}

/** Shows a pin on each pinned cell, and a pin button on the selected cell. The P key does the same as the button. */
export function PinButtons({ view, layout, selected, onToggle }: Props): JSX.Element {
  const pins = view.columns.flatMap(({ pinnedTag }, column) =>
    pinnedTag === undefined ? [] : [{ column, tag: pinnedTag }],
  );
  const isPinned = ({ column, tag }: Place): boolean => view.columns[column].pinnedTag === tag;
  const offered = onToggle && selected && selected.tag !== null && !isPinned(selected) ? [selected] : [];

  function drawPin(place: Place): JSX.Element | null {
    const placed = layout.columns.get(place.column);
    const top = placed?.tops.get(place.tag);
    if (!placed || top === undefined) return null;
    const pinned = isPinned(place);
    return (
      <button
        key={`${place.column} ${place.tag}`}
        type="button"
        class={classes('trellis-pin', { pinned })}
        style={{ insetInlineStart: `${placed.x + placed.width}px`, top: `${top}px` }}
        title={onToggle ? `${pinned ? 'Unpin' : 'Pin'} ${place.tag} (P)` : 'Pinned'}
        aria-label={`Hold ${view.columns[place.column].word} to ${place.tag}`}
        aria-pressed={pinned}
        tabindex={-1}
        disabled={!onToggle}
        onMouseDown={(event) => event.preventDefault()}
        onClick={({ detail }) => detail < 2 && onToggle?.(place)}
      >
        <Icon name={pinned ? 'pinned' : 'pin'} />
      </button>
    );
  }

  return <>{[...pins, ...offered].map(drawPin)}</>;
}
