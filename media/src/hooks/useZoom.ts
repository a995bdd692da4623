import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp, type Point } from '../common/geometry';

const BUTTON_FACTOR = 1.4;
const MAX_SCALE = 3;
const MIN_SCALE = 0.3;

export interface Zoom {
  scale: number;
  canZoomIn: boolean;
  canZoomOut: boolean;
  zoomIn: () => void;
  zoomOut: () => void;
  fit: () => void;
  onWheel: (event: WheelEvent) => void;
}

interface Scales {
  /** The scale until the user zooms. */
  initial: number;
  /** The scale that shows the whole drawing. */
  fit: number;
}

/** A point of the drawing, in fractions of its size, and the place on the screen where it should stay. */
interface Anchor {
  fraction: Point;
  screen: Point;
}

/** Zooms the `svg` in a scrolling pane, about the pointer, else the selection, else the middle. */
export function useZoom(pane: RefObject<HTMLElement | null>, scales: Scales): Zoom {
  const [chosen, choose] = useState<number | keyof Scales>('initial');
  const anchor = useRef<Anchor | null>(null);
  const scale = typeof chosen === 'number' ? chosen : scales[chosen];
  const minScale = Math.min(MIN_SCALE, scales.fit);
  const drawingBox = (): DOMRect | undefined => pane.current?.querySelector('svg')?.getBoundingClientRect();

  function zoomBy(factor: number, screen = focalPoint(pane.current)): void {
    const box = drawingBox();
    const wanted = clamp(scale * factor, minScale, MAX_SCALE);
    if (!box || wanted === scale) return;
    anchor.current = { screen, fraction: { x: (screen.x - box.x) / box.width, y: (screen.y - box.y) / box.height } };
    choose(wanted);
  }

  useLayoutEffect(() => {
    const box = anchor.current && drawingBox();
    if (!anchor.current || !box) return;
    const { fraction, screen } = anchor.current;
    pane.current?.scrollBy(box.x + fraction.x * box.width - screen.x, box.y + fraction.y * box.height - screen.y);
    anchor.current = null;
  }, [scale]);

  return {
    scale,
    canZoomIn: scale < MAX_SCALE,
    canZoomOut: scale > minScale,
    zoomIn: () => zoomBy(BUTTON_FACTOR),
    zoomOut: () => zoomBy(1 / BUTTON_FACTOR),
    fit: () => choose('fit'),
    onWheel: (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      // A wheel sends a delta of about 100 for each notch, and a pinch sends only a few units at a time.
      zoomBy(Math.exp(-clamp(event.deltaY, -25, 25) / 120), { x: event.clientX, y: event.clientY });
    },
  };
}

function focalPoint(pane: HTMLElement | null): Point {
  if (!pane) return { x: 0, y: 0 };
  const centre = (box: DOMRect): Point => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
  const frame = pane.getBoundingClientRect();
  const { x, y } = centre(pane.querySelector('[aria-selected="true"]')?.getBoundingClientRect() ?? frame);
  return x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom ? { x, y } : centre(frame);
}
