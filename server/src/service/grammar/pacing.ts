import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { checkGrammar, grammarChecks } from '../../checks/grammar';
import { isGrammarFormat } from '../../formats/detect';
import type { WrittenGrammar } from '../../formats/grammar/written-grammar';
import type { Problem } from '../../formats/problem';
import type { Document } from '../documents/document';

/** Up to this, putting a grammar together and linting it fit between two keystrokes. */
const MAX_LINES_AT_ONCE = 5000;
const PAUSE_MS = 300;

const linted = new WeakMap<WrittenGrammar, { tolerance: number; problems: Problem[] }>();

export function isLargeGrammar({ lines, format }: Document): boolean {
  return lines.length > MAX_LINES_AT_ONCE && isGrammarFormat(format);
}

/** How long work on the whole of a large grammar should still wait, in case another key follows. */
export function msUntilPause(document: Document): number {
  return isLargeGrammar(document) ? Math.max(0, document.changedAt + PAUSE_MS - performance.now()) : 0;
}

/** Says whether the text is still the same. */
export async function waitForPause(document: Document): Promise<boolean> {
  const [{ version }, wait] = [document, msUntilPause(document)];
  if (wait > 0) await sleep(wait);
  return document.version === version;
}

/** Kept, since an editor asks for quick fixes at every move of the cursor. */
export function lintsOf(grammar: WrittenGrammar, tolerance: number): Problem[] {
  if (linted.get(grammar)?.tolerance !== tolerance)
    linted.set(grammar, { tolerance, problems: checkGrammar(grammar, tolerance) });
  return linted.get(grammar)!.problems;
}

/** Prepares `lintsOf` after a pause, and lets messages in between the checks. It gives up at an edit, and says so. */
export async function lintInPause(document: Document, tolerance: number): Promise<boolean> {
  const { version } = document;
  if (!(await waitForPause(document))) return false;
  const { grammar } = document;
  if (!grammar || linted.get(grammar)?.tolerance === tolerance) return true;
  const found: Problem[][] = [];
  for (const check of grammarChecks(grammar, tolerance)) {
    // A message takes one turn to be read, and another to be handled.
    await setImmediate();
    await setImmediate();
    if (document.version !== version) return false;
    found.push(check());
  }
  linted.set(grammar, { tolerance, problems: found.flat() });
  return true;
}
