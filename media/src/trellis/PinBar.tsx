import type { JSX, RefObject } from 'preact';
import { useContext } from 'preact/hooks';
import { counted } from '../../../server/src/protocol/numbers';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { changesOf, isHeldAsWritten, type TagChange } from '../../../server/src/protocol/trellis-changes';
import { ApplyButton } from '../common/ApplyButton';
import { IconButton } from '../common/IconButton';
import { Picker } from '../common/Picker';
import { focusCursor } from '../hooks/useRovingFocus';
import { DocumentContext } from '../shell/host';
import type { Place } from './layout';
import { findDeadEnd } from './modes';
import type { Pinning } from './usePinning';

interface Props {
  view: TrellisView;
  pinning: Pinning;
  selected: Place | null;
  /** The tags of the path that is shown, if it is not the best one. */
  chosenTags: string[] | undefined;
  /** The element that holds the trellis. */
  figure: RefObject<HTMLElement | null>;
  onSelect: (place: Place) => void;
}

const MAX_CHANGES_LISTED = 12;

function describeChanges(changes: TagChange[]): string {
  const lines = changes.map(({ word, from, to }) =>
    from === to ? `${word}: keep ${to}` : `${word}: ${from === undefined ? to : `${from} → ${to}`}`,
  );
  const rest = lines.length - MAX_CHANGES_LISTED;
  return [...lines.slice(0, MAX_CHANGES_LISTED), ...(rest > 0 ? [`and ${rest} more`] : [])].join('\n');
}

function applyText(changes: TagChange[]): string {
  const count = changes.filter(({ from, to }) => from !== to).length;
  return count > 0 ? `Apply ${counted(count, 'change')}` : `Confirm ${counted(changes.length, 'tag')}`;
}

export function PinBar({ view, pinning, selected, chosenTags, figure, onSelect }: Props): JSX.Element {
  const { canApply } = useContext(DocumentContext);
  const { askingColumn, changes } = pinning;
  const heldCount = view.columns.filter(isHeldAsWritten).length;
  const pinCount = view.columns.filter(({ pinnedTag }) => pinnedTag !== undefined).length - heldCount;
  const toWrite = canApply ? changesOf(view, chosenTags) : [];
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
        <IconButton
          icon="pin"
          label="Clear pins"
          text="Clear pins"
          disabled={pinCount + heldCount === 0}
          onClick={pinning.clear}
        />
      </div>
      <span class="hint" aria-live="polite">
        {[
          pinCount > 0 && counted(pinCount, 'pin'),
          heldCount > 0 && `${counted(heldCount, 'written tag')} kept`,
          changes.size > 0 && `${counted(changes.size, 'tag')} re-decided`,
        ]
          .filter(Boolean)
          .join(' · ')}
      </span>
      {toWrite.length > 0 && (
        <ApplyButton title={describeChanges(toWrite)} text={applyText(toWrite)} tags={chosenTags} />
      )}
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
