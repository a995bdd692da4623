import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { reveal } from '../common/scrolling';

/**
 * Manages the focus in a container with one `tabindex="0"` item. When `current` changes, it scrolls to that item, and
 * focuses it if the focus was inside: an update never takes the focus from elsewhere. If `current` is `undefined`, it
 * only keeps the focus inside.
 */
export function useRovingFocus(current: string | number | undefined): RefObject<HTMLDivElement | null> {
  const container = useRef<HTMLDivElement | null>(null);
  // Read before the render, which may remove the focused item.
  const hadFocus = document.hasFocus() && container.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    const item = container.current?.querySelector<HTMLElement | SVGElement>('[tabindex="0"]');
    if (current === undefined || !container.current || !item) return;
    if (hadFocus) item.focus({ preventScroll: true });
    reveal(container.current, item);
  }, [current]);
  useLayoutEffect(() => {
    if (hadFocus && document.activeElement === document.body) focusCursor(container.current);
  });
  return container;
}

export function focusCursor(container: Element | null): void {
  container?.querySelector<HTMLElement | SVGElement>('[tabindex="0"]')?.focus({ preventScroll: true });
}
