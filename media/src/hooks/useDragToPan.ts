import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';

/** A shorter movement is a click by an unsteady hand. */
export const DRAG_THRESHOLD = 5;

/** Dragging the drawing with the mouse scrolls its pane. Touch does so by itself. A `.draggable` has its own drag. */
export function useDragToPan(paneRef: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const pane = paneRef.current;
    if (!pane) return undefined;
    let dragStart: { x: number; y: number; left: number; top: number } | undefined;
    const listening = new AbortController();
    const options = { signal: listening.signal };

    const press = (event: PointerEvent): void => {
      // The pane itself is the target on its scroll bars.
      const isOnDrawing = event.target !== pane && !(event.target as Element).closest('.draggable');
      const startsDrag = event.pointerType === 'mouse' && event.button === 0 && isOnDrawing;
      dragStart = startsDrag
        ? { x: event.clientX, y: event.clientY, left: pane.scrollLeft, top: pane.scrollTop }
        : undefined;
    };
    const drag = (event: PointerEvent): void => {
      if (!dragStart || event.buttons !== 1) return;
      const [right, down] = [event.clientX - dragStart.x, event.clientY - dragStart.y];
      if (!pane.hasPointerCapture(event.pointerId) && Math.hypot(right, down) < DRAG_THRESHOLD) return;
      // The capture also takes the closing click away from the item under the pointer.
      pane.setPointerCapture(event.pointerId);
      pane.scrollTo(dragStart.left - right, dragStart.top - down);
    };
    pane.addEventListener('pointerdown', press, options);
    pane.addEventListener('pointermove', drag, options);
    pane.addEventListener('pointerup', () => (dragStart = undefined), options);
    return () => listening.abort();
  }, []);
}
