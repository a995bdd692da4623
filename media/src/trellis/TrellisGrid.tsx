import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { isActivation, moveForKey, plainKey } from '../common/keys';
import { reveal } from '../common/scrolling';
import { useDragToPan } from '../hooks/useDragToPan';
import { useRovingFocus } from '../hooks/useRovingFocus';
import { edgePath, fadedPointers, pathEdges, termEdges } from './edges';
import type { Place, TrellisLayout } from './layout';
import { isFilled, type Mode } from './modes';
import { MoreButtons } from './MoreButtons';
import { meetsButton, moveFromButton, moveInTrellis, strongestPlace } from './navigation';
import { PinButtons } from './PinButtons';
import { NO_CHANGES } from './pins';
import { TrellisColumn } from './TrellisColumn';
import { TrellisWords } from './TrellisWords';
import type { Pinning } from './usePinning';

interface Props {
  view: TrellisView;
  layout: TrellisLayout;
  mode: Mode;
  step: number | null;
  /** A path other than the best, to highlight beside it. */
  chosenTags: readonly string[] | undefined;
  selected: Place | null;
  rightToLeft: boolean;
  /** The pinning actions, or `null` if there is no host to compute the tags again. */
  pinning: Pinning | null;
  onSelect: (place: Place) => void;
  onToggle: (column: number) => void;
  onClear: () => void;
}

export function TrellisGrid({
  view,
  layout,
  mode,
  step,
  chosenTags,
  selected,
  rightToLeft,
  pinning,
  onSelect,
  onToggle,
  onClear,
}: Props): JSX.Element {
  const pane = useRovingFocus(selected ? `${selected.column} ${selected.tag}` : undefined);
  useDragToPan(pane);
  useLayoutEffect(() => {
    const deadEnd = pane.current?.querySelector('.dead-end');
    if (pane.current && deadEnd) reveal(pane.current, deadEnd);
  }, []);
  useLayoutEffect(() => {
    const firstDifference = pane.current?.querySelector('.chosen:not(.best)');
    if (pane.current && firstDifference) reveal(pane.current, firstDifference);
  }, [chosenTags]);
  const wordCount = view.columns.length;
  const isOpen = (column: number): boolean => isFilled(column, step, wordCount, mode);
  const firstOpen = view.columns.findIndex(({ cells }, column) => cells.length > 0 && isOpen(column));
  const cursor = selected ?? strongestPlace(view, firstOpen < 0 ? wordCount : firstOpen, 'posterior');

  const pointers = useMemo(() => {
    const byStrength = fadedPointers(view, layout, [...view.columns.keys()].filter(isOpen), mode === 'backward');
    return [...byStrength].map(([strength, edges]) => (
      <path key={strength} class="edge-pointer" style={{ '--strength': strength }} d={edgePath(edges, layout)} />
    ));
  }, [view, layout, mode, step]);

  function focus(selector: string): void {
    const item = pane.current?.querySelector<HTMLElement>(selector);
    item?.focus({ preventScroll: true });
    if (pane.current && item) reveal(pane.current, item);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event, rightToLeft);
    if (event.key === 'Escape') onClear();
    const buttonColumn = (event.target as HTMLElement).dataset.more;
    if (buttonColumn !== undefined) {
      // The button handles Enter and Space itself.
      if (!move) return;
      event.preventDefault();
      const place = moveFromButton(layout, Number(buttonColumn), move, isOpen);
      onSelect(place);
      // The selection may not change, and then nothing else would move the focus.
      if (place.column === selected?.column && place.tag === selected.tag) focus('[aria-selected="true"]');
      return;
    }
    const key = plainKey(event);
    if (pinning && cursor && (key === 'P' || key === 'T')) {
      event.preventDefault();
      onSelect(cursor);
      if (key === 'T') pinning.askForTag(cursor.column);
      else if (!event.repeat) pinning.toggle(cursor);
      return;
    }
    if (!cursor || (!move && !isActivation(event))) return;
    event.preventDefault();
    if (move && meetsButton(layout, cursor, move)) focus(`[data-more="${cursor.column}"]`);
    else onSelect(move ? moveInTrellis(layout, cursor, move, isOpen) : cursor);
  }

  const withPlace = (act?: (place: Place) => void) => (event: MouseEvent) => {
    const data = (event.target as Element).closest<HTMLElement>('[data-column]')?.dataset;
    if (data) act?.({ column: Number(data.column), tag: data.tag ?? null });
  };

  return (
    <div
      ref={pane}
      class="pane trellis"
      dir={rightToLeft ? 'rtl' : 'ltr'}
      onKeyDown={onKeyDown}
      onClick={withPlace(onSelect)}
      onDblClick={withPlace(pinning?.toggle)}
    >
      <div class="trellis-sheet" style={{ width: `${layout.width}px` }}>
        <TrellisWords view={view} layout={layout} changes={pinning?.changes ?? NO_CHANGES} />
        <div class="trellis-cells" style={{ height: `${layout.height}px` }}>
          <svg class="trellis-edges" width={layout.width} height={layout.height} aria-hidden="true">
            {pointers}
            {/* The best path is known only once the last step is done. */}
            {step === null && <path class="edge-best" d={edgePath(pathEdges(view.bestTags), layout)} />}
            {chosenTags && <path class="edge-chosen" d={edgePath(pathEdges(chosenTags), layout)} />}
            {selected && mode !== 'posterior' && (
              <path class="edge-term" d={edgePath(termEdges(view, selected, mode), layout)} />
            )}
          </svg>
          <div class="trellis-options" role="listbox" aria-label="Candidate tags">
            {[...layout.columns].map(([column, placed]) => (
              <TrellisColumn
                key={column}
                {...{ view, column, placed, mode }}
                filled={isOpen(column)}
                finished={step === null}
                chosenTag={chosenTags?.[column]}
                cursorTag={cursor?.column === column ? cursor.tag : undefined}
                selected={selected?.column === column}
              />
            ))}
          </div>
          <MoreButtons {...{ view, layout, onToggle }} />
          <PinButtons {...{ view, layout, selected }} onToggle={pinning?.toggle} />
        </div>
      </div>
    </div>
  );
}
