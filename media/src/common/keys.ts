import type { HistoryStep } from '../../../server/src/protocol/panel';

/** A move in reading order, whichever way the sentence runs. */
export type Move = 'previous' | 'next' | 'up' | 'down' | 'first' | 'last';

type KeyPress = Pick<KeyboardEvent, 'key' | 'altKey' | 'ctrlKey' | 'metaKey'>;
export type LetterPress = KeyPress & Pick<KeyboardEvent, 'code' | 'shiftKey'>;

/** The presses that end one of VS Code's chords, such as the S of Ctrl+K S. No function here gives them a meaning. */
export const chordEnds = new WeakSet<KeyPress>();

const isForEditor = (press: KeyPress): boolean =>
  press.altKey || press.ctrlKey || press.metaKey || chordEnds.has(press);

/** Keys with a modifier are left to the editor. */
export function moveForKey(press: KeyPress, rightToLeft = false): Move | undefined {
  if (isForEditor(press)) return undefined;
  const moves: Partial<Record<string, Move>> = {
    ArrowLeft: rightToLeft ? 'next' : 'previous',
    ArrowRight: rightToLeft ? 'previous' : 'next',
    ArrowUp: 'up',
    ArrowDown: 'down',
    Home: 'first',
    End: 'last',
  };
  return moves[press.key];
}

export function moveInList(index: number, length: number, move: Move): number {
  if (move === 'first') return 0;
  if (move === 'last') return length - 1;
  return move === 'up' || move === 'previous' ? Math.max(0, index - 1) : Math.min(length - 1, index + 1);
}

export function isActivation(press: KeyPress): boolean {
  return !chordEnds.has(press) && (press.key === 'Enter' || press.key === ' ');
}

/** On a keyboard without Latin letters, a letter key counts as the one in its place on an American keyboard. */
function nameOf({ key, code }: LetterPress): string {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  return /^\p{L}$/u.test(key) && code.startsWith('Key') ? code.slice(3) : key;
}

/** The name of a key pressed on its own, with letters as capitals. */
export function plainKey(press: LetterPress): string | undefined {
  return isForEditor(press) ? undefined : nameOf(press);
}

/** The name of a key pressed with Ctrl or Cmd. */
function commandKey(press: LetterPress): string | undefined {
  return press.altKey || !(press.ctrlKey || press.metaKey) || chordEnds.has(press) ? undefined : nameOf(press);
}

export function startsChord(press: LetterPress): boolean {
  return commandKey(press) === 'K' && !press.shiftKey;
}

export function historyStepForKey(press: LetterPress): HistoryStep | undefined {
  const key = commandKey(press);
  if (key === 'Z') return press.shiftKey ? 'redo' : 'undo';
  if (press.shiftKey) return undefined;
  return key === 'Y' ? 'redo' : key === 'S' ? 'save' : undefined;
}
