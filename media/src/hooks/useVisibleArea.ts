import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Area } from '../common/geometry';

/** The area grows outward to multiples of this, so that most scroll events change nothing. */
const GRAIN = 64;

/**
 * The part of the `svg` that its scrolling pane shows. For a new `layout` it is `null` until measured, which happens
 * before the next paint; a `null` layout turns the measuring off.
 */
export function useVisibleArea(paneRef: RefObject<HTMLElement | null>, layout: object | null): Area | null {
  const [seen, setSeen] = useState<{ layout: object; area: Area } | null>(null);
  useLayoutEffect(() => {
    const pane = paneRef.current;
    const drawing = pane?.querySelector('svg');
    if (!pane || !drawing || !layout) return undefined;
    let last = '';
    const update = (): void => {
      const [frame, { x, y }] = [pane.getBoundingClientRect(), drawing.getBoundingClientRect()];
      const area: Area = {
        left: Math.floor((frame.left - x) / GRAIN) * GRAIN,
        top: Math.floor((frame.top - y) / GRAIN) * GRAIN,
        right: Math.ceil((frame.right - x) / GRAIN) * GRAIN,
        bottom: Math.ceil((frame.bottom - y) / GRAIN) * GRAIN,
      };
      const key = Object.values(area).join();
      if (key !== last) setSeen({ layout, area });
      last = key;
    };
    update();
    const observer = new ResizeObserver(update);
    observer.observe(pane);
    pane.addEventListener('scroll', update);
    return () => {
      observer.disconnect();
      pane.removeEventListener('scroll', update);
    };
  }, [layout]);
  return seen?.layout === layout ? seen.area : null;
}
