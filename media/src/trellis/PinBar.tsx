import type { JSX, RefObject } from 'preact';
import { useContext } from 'preact/hooks';
import { counted } from '../../../server/src/protocol/numbers';
import type { TrellisView } from '../../../server/src/protocol/views';
import { ApplyButton } from '../common/ApplyButton';
import { IconButton } from '../common/IconButton';
import { Picker } from '../common/Picker';
import { focusCursor } from '../hooks/useRovingFocus';
import { DocumentContext } from '../shell/host';
import type { Place } from './layout';
import { findDeadEnd } from './modes';
import { pinnedTags } from './pins';
import type { Pinning } from './usePinning';

interface Props {
  view: TrellisView;
  pinning: Pinning;
  selected: Place | null;
  /** Holds the trellis. */
  figure: RefObject<HTMLElement | null>;
  onSelect: (place: Place) => void;
}

export function PinBar({ view, pinning, selected, figure, onSelect }: Props): JSX.Element {
  const { canApply } = useContext(DocumentContext);
  const { askingColumn, changes } = pinning;
  const pinCount = pinnedTags(view).filter((tag) => tag !== null).length;
  // A word without candidates has no cell to select, and is the one that most needs a tag.
  const column = selected?.column ?? (view.bestTags ? view.columns.length : findDeadEnd(view).column);

  function stopAsking(refocuses: boolean): void {
    pinning.askForTag(null);
    if (refocuses) focusCursor(figure.current);
  }

  function pick(place: Place): void {
    stopAsking(true);
    pinning.pin(place);
    onSelect(place);
  }

  return (
    <div class="toolbar pin-bar">
      <div class="button-group">
        <IconButton
          icon="relabel"
          label="Another tag… for the selected word (T)"
          text="Another tag…"
          disabled={column >= view.columns.length}
          onClick={() => pinning.askForTag(column)}
        />
        <IconButton icon="pin" label="Clear pins" text="Clear pins" disabled={pinCount === 0} onClick={pinning.clear} />
      </div>
      <span class="hint" aria-live="polite">
        {[pinCount > 0 && counted(pinCount, 'pin'), changes.size > 0 && `${counted(changes.size, 'tag')} changed`]
          .filter(Boolean)
          .join(' · ')}
      </span>
      {canApply && view.bestTags && <ApplyButton title="Write the best tags to the document" />}
      {askingColumn !== null && (
        <Picker
          label="Tag to pin"
          findAnchor={() =>
            figure.current?.querySelector('[aria-selected="true"]') ?? figure.current?.querySelector('.dead-end')
          }
          choices={view.tags.map((label) => ({ label, detail: '' }))}
          onPick={(tag) => pick({ column: askingColumn, tag })}
          onCancel={stopAsking}
        />
      )}
    </div>
  );
}
