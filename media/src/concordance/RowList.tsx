import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../common/geometry';
import { isActivation, moveForKey, moveInList } from '../common/keys';
import { useSize } from '../hooks/useSize';

/** This height matches `.concordance-row` in concordance.css. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 10;

interface Props {
  label: string;
  length: number;
  /** The selected row, or -1 for none. */
  selected: number;
  draw: (row: number) => ComponentChildren;
  /** The arrow keys have reached a row. */
  onSelect: (row: number) => void;
  /** A row has been clicked, or chosen with Enter. */
  onActivate: (row: number) => void;
}

/** A list of any length, of which only the rows in sight are drawn. */
export function RowList({ label, length, selected, draw, onSelect, onActivate }: Props): JSX.Element {
  const list = useRef<HTMLDivElement | null>(null);
  const { height } = useSize(list);
  const [topRow, setTopRow] = useState(0);
  const page = Math.ceil(height / ROW_HEIGHT);
  const first = clamp(topRow - SPARE_ROWS, 0, length);
  const rows = Array.from({ length: Math.min(length - first, page + 2 * SPARE_ROWS) }, (_, at) => first + at);

  useLayoutEffect(() => {
    const { current: pane } = list;
    if (!pane || selected < 0) return;
    pane.scrollTop = clamp(pane.scrollTop, (selected + 1) * ROW_HEIGHT - pane.clientHeight, selected * ROW_HEIGHT);
  }, [selected, height]);

  function onKeyDown(event: KeyboardEvent): void {
    const [move, pages] = [moveForKey(event), { PageUp: -1, PageDown: 1 }[event.key]];
    if (length === 0) return;
    if (isActivation(event)) onActivate(Math.max(0, selected));
    else if (move) onSelect(moveInList(selected, length, move));
    else if (pages) onSelect(clamp(selected + pages * (page - 1), 0, length - 1));
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={list}
      class="concordance-list"
      role="listbox"
      tabindex={0}
      aria-label={label}
      aria-activedescendant={rows.includes(selected) ? `row-${selected}` : undefined}
      onKeyDown={onKeyDown}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <div role="presentation" style={{ height: `${length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {rows.map((row) => (
          <div
            key={row}
            id={`row-${row}`}
            class="choice concordance-row"
            role="option"
            aria-selected={row === selected}
            aria-posinset={row + 1}
            aria-setsize={length}
            onClick={() => onActivate(row)}
          >
            {draw(row)}
          </div>
        ))}
      </div>
    </div>
  );
}
