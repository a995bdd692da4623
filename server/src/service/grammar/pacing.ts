import { checkGrammar, grammarChecks } from '../../core/checks/grammar';
import { isGrammarFormat } from '../../core/formats/detect';
import type { WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import type { Problem } from '../../core/formats/problem';
import { nextTurn, sleep } from '../../protocol/sleep';
import type { Document } from '../documents/document';

/** A grammar up to this many lines can be assembled and linted between two keystrokes. */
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

/** Waits for a pause in typing, and returns whether the text is still the same. */
export async function waitForPause(document: Document): Promise<boolean> {
  const [{ version }, wait] = [document, msUntilPause(document)];
  if (wait > 0) await sleep(wait);
  return document.version === version;
}

/** A grammar's lints. They are cached, because an editor asks for quick fixes at every move of the cursor. */
export function lintsOf(grammar: WrittenGrammar, tolerance: number): Problem[] {
  if (linted.get(grammar)?.tolerance !== tolerance)
    linted.set(grammar, { tolerance, problems: checkGrammar(grammar, tolerance) });
  return linted.get(grammar)!.problems;
}

/**
 * Fills the cache of `lintsOf` after a pause in typing, and lets the server handle messages between the checks. It
 * stops and returns false if the document is edited.
 */
export async function lintInPause(document: Document, tolerance: number): Promise<boolean> {
  const { version } = document;
  if (!(await waitForPause(document))) return false;
  const { grammar } = document;
  if (!grammar || linted.get(grammar)?.tolerance === tolerance) return true;
  const found: Problem[][] = [];
  for (const check of grammarChecks(grammar, tolerance)) {
    // A message takes one turn of the event loop to be read, and another to be handled.
    await nextTurn();
    await nextTurn();
    if (document.version !== version) return false;
    found.push(check());
  }
  linted.set(grammar, { tolerance, problems: found.flat() });
  return true;
}
