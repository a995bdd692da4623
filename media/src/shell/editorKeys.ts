import { chordEnds, historyStepForKey, startsChord } from '../common/keys';
import type { Send } from './host';

/** VS Code gives up on a chord after this long. */
const CHORD_MS = 5000;

const MODIFIERS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta'];

/** Forwards the undo, redo and save keys to the document's editor, and leaves key chords to VS Code. */
export function shareKeysWithEditor(send: Send, signal: AbortSignal): void {
  let chordStart = -Infinity;

  function followChord(event: KeyboardEvent): void {
    if (MODIFIERS.includes(event.key)) return;
    if (event.timeStamp - chordStart < CHORD_MS) {
      chordEnds.add(event);
      // Otherwise the letter would also be typed into a text box.
      event.preventDefault();
    }
    chordStart = startsChord(event) ? event.timeStamp : -Infinity;
  }

  function takeHistoryKey(event: KeyboardEvent): void {
    const step = historyStepForKey(event);
    if (!step) return;
    event.preventDefault();
    // VS Code listens on the window, and would take the same step again.
    event.stopPropagation();
    // A text box has a history of its own.
    if (step !== 'save' && event.target instanceof HTMLInputElement) document.execCommand(step);
    else send({ type: step });
  }

  window.addEventListener('keydown', followChord, { capture: true, signal });
  window.addEventListener('blur', () => (chordStart = -Infinity), { signal });
  document.addEventListener('keydown', takeHistoryKey, { signal });
}
