const MARGIN = 12;

/** Layouts leave this much room, so that one scroll bar does not cause the other to appear. */
export const SCROLL_BAR_WIDTH = 12;

/** Returns how far to scroll so that `start..end` lies within `min..max`. If it cannot fit, its start is shown. */
function shortfall(start: number, end: number, min: number, max: number): number {
  if (start < min) return start - min - MARGIN;
  return end > max ? Math.min(end - max + MARGIN, start - min) : 0;
}

/** Scrolls `pane` alone, clear of its `scroll-padding`. `scrollIntoView` would move the whole panel too. */
export function reveal(pane: Element, element: Element): void {
  const box = element.getBoundingClientRect();
  const { left, top } = pane.getBoundingClientRect();
  const style = getComputedStyle(pane);
  const clearTop = top + (parseFloat(style.scrollPaddingTop) || 0);
  const clearBottom = top + pane.clientHeight - (parseFloat(style.scrollPaddingBottom) || 0);
  pane.scrollBy(
    shortfall(box.left, box.right, left, left + pane.clientWidth),
    shortfall(box.top, box.bottom, clearTop, clearBottom),
  );
}
