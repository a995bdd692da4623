import type { Point } from '../../common/geometry';
import { DRAG_THRESHOLD } from '../../hooks/useDragToPan';

/** The pane scrolls when the pointer is within this distance of an edge. */
const EDGE = 24;
const MAX_SCROLL_STEP = 16;

export interface DragHandlers {
  onStart: () => void;
  /** `point` is in the units of the drawing. */
  onMove: (point: Point) => void;
  onDrop: () => void;
  onCancel: () => void;
}

function scrollStep(at: number, min: number, max: number): number {
  const depth = at < min + EDGE ? at - min - EDGE : Math.max(0, at - max + EDGE);
  return Math.sign(depth) * Math.min(MAX_SCROLL_STEP, Math.abs(depth) / 3);
}

/** Tracks a pointer press in a pane until it ends. A press that hardly moves is a click, and calls no handler. */
export function followDrag(pane: HTMLElement, press: PointerEvent, handlers: DragHandlers): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let pointer: PointerEvent | undefined;

  function report({ clientX, clientY }: PointerEvent): void {
    const toScreen = pane.querySelector('svg')?.getScreenCTM();
    if (toScreen) handlers.onMove(new DOMPoint(clientX, clientY).matrixTransform(toScreen.inverse()));
  }

  function scrollAtEdges(): void {
    if (!pointer || listening.signal.aborted) return;
    const { left, right, top, bottom } = pane.getBoundingClientRect();
    pane.scrollBy(scrollStep(pointer.clientX, left, right), scrollStep(pointer.clientY, top, bottom));
    requestAnimationFrame(scrollAtEdges);
  }

  function end(handler: () => void): void {
    listening.abort();
    if (pointer) handler();
  }

  function onPointerMove(event: PointerEvent): void {
    if (event.buttons !== 1) return end(handlers.onCancel);
    if (!pointer) {
      if (Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < DRAG_THRESHOLD) return;
      // The capture also takes the closing click away from the node under the pointer.
      pane.setPointerCapture(event.pointerId);
      handlers.onStart();
      requestAnimationFrame(scrollAtEdges);
    }
    pointer = event;
    report(event);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!pointer) return;
    event.stopPropagation();
    if (event.key === 'Escape') end(handlers.onCancel);
  }

  window.addEventListener('pointermove', onPointerMove, options);
  window.addEventListener('pointerup', () => end(handlers.onDrop), options);
  window.addEventListener('pointercancel', () => end(handlers.onCancel), options);
  window.addEventListener('keydown', onKeyDown, options);
  pane.addEventListener('scroll', () => pointer && report(pointer), options);
}
