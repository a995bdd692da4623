import { whyUnsafe } from '../../core/checks/fix-guard';
import type { WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import type { Fix } from '../../core/formats/problem';
import type { CheckSettings } from '../../protocol/settings';

/** Caches which fixes are safe for a grammar, because an editor asks for quick fixes at every move of the cursor. */
const verdicts = new WeakMap<WrittenGrammar, { settings: CheckSettings; byFix: Map<string, boolean> }>();

/** Whether a quick fix may be offered: it adds no error. */
export function isSafeFix(grammar: WrittenGrammar, { title, edits }: Fix, settings: CheckSettings): boolean {
  if (verdicts.get(grammar)?.settings !== settings) verdicts.set(grammar, { settings, byFix: new Map() });
  const { byFix } = verdicts.get(grammar)!;
  const key = JSON.stringify([title, edits.at(0), edits.length]);
  if (!byFix.has(key)) byFix.set(key, whyUnsafe(grammar, edits, settings) === undefined);
  return byFix.get(key)!;
}
