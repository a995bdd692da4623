/**
 * Treats a double click on an editing control, which is one inside `[data-edits]`, as one click. The second click would
 * otherwise act on the next suspect or the next tree, or on whatever has taken the control's place.
 */
export function clickOnceToEdit(signal: AbortSignal): void {
  let hasEdited = false;
  function onClick(event: MouseEvent): void {
    if (event.detail <= 1) {
      if (event.type === 'click') hasEdited = event.target instanceof Element && !!event.target.closest('[data-edits]');
    } else if (hasEdited) {
      event.preventDefault();
      event.stopPropagation();
    }
  }
  for (const type of ['mousedown', 'click', 'dblclick'] as const)
    window.addEventListener(type, onClick, { capture: true, signal });
}
