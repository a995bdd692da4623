import type { RefObject } from 'preact';
import { isActivation, moveForKey, moveInList } from '../common/keys';
import { useRovingFocus } from './useRovingFocus';

interface Options {
  length: number;
  selected: number | null;
  rightToLeft?: boolean;
  /** `null` for Escape. */
  onSelect: (index: number | null) => void;
}

interface Listbox {
  list: { ref: RefObject<HTMLDivElement | null>; role: 'listbox'; onKeyDown: (event: KeyboardEvent) => void };
  option: (index: number) => { role: 'option'; 'aria-selected': boolean; tabindex: number; onClick: () => void };
}

/** The attributes of a list and of its items, of which a click or the arrow keys select one. */
export function useListbox({ length, selected, rightToLeft, onSelect }: Options): Listbox {
  const ref = useRovingFocus(selected ?? undefined);
  const cursor = selected ?? 0;

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event, rightToLeft);
    if (move) onSelect(moveInList(cursor, length, move));
    else if (isActivation(event)) onSelect(cursor);
    else if (event.key === 'Escape') onSelect(null);
    else return;
    event.preventDefault();
  }

  return {
    list: { ref, role: 'listbox', onKeyDown },
    option: (index) => ({
      role: 'option',
      'aria-selected': index === selected,
      tabindex: index === cursor ? 0 : -1,
      onClick: () => onSelect(index),
    }),
  };
}
