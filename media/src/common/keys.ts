/** A move in reading order, whichever way the sentence runs. */
export type Move = 'previous' | 'next' | 'up' | 'down' | 'first' | 'last';

type KeyPress = Pick<KeyboardEvent, 'key' | 'altKey' | 'ctrlKey' | 'metaKey'>;
export type LetterPress = KeyPress & Pick<KeyboardEvent, 'code' | 'shiftKey'>;

/** Keys with a modifier are left to the editor. */
export function moveForKey(press: KeyPress, rightToLeft = false): Move | undefined {
  if (press.altKey || press.ctrlKey || press.metaKey) return undefined;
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
  return press.key === 'Enter' || press.key === ' ';
}

/** On a keyboard without Latin letters, a letter key counts as the one in its place on an American keyboard. */
function nameOf({ key, code }: LetterPress): string {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  return /^\p{L}$/u.test(key) && code.startsWith('Key') ? code.slice(3) : key;
}

/** The name of a key pressed on its own, with letters as capitals. */
export function plainKey(press: LetterPress): string | undefined {
  return press.altKey || press.ctrlKey || press.metaKey ? undefined : nameOf(press);
}

export function historyStepForKey(press: LetterPress): 'undo' | 'redo' | undefined {
  if (press.altKey || !(press.ctrlKey || press.metaKey)) return undefined;
  if (nameOf(press) === 'Z') return press.shiftKey ? 'redo' : 'undo';
  return nameOf(press) === 'Y' && !press.shiftKey ? 'redo' : undefined;
}
