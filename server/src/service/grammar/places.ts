import { isOnNumber, ruleAt } from '../../core/checks/rule-edits';
import { mentionsIn, type Mention } from '../../core/formats/grammar/mentions';
import type { WrittenGrammar, WrittenRule } from '../../core/formats/grammar/written-grammar';
import { holds } from '../../core/formats/lines';
import type { Position } from '../../protocol/text';

export function mentionAt(grammar: WrittenGrammar, position: Position): Mention | undefined {
  return mentionsIn(grammar).findLast(({ range }) => range.start.line === position.line && holds(range, position));
}

export function mentionsOf(grammar: WrittenGrammar, item: number): Mention[] {
  return mentionsIn(grammar).filter((mention) => mention.item === item);
}

/** The rule whose number stands at a position. */
export function numberedRuleAt(grammar: WrittenGrammar, position: Position): WrittenRule | undefined {
  const rule = ruleAt(grammar, position);
  return rule && isOnNumber(rule, position) ? rule : undefined;
}

const useCounts = new WeakMap<WrittenGrammar, Int32Array>();

/** For each symbol, the number of times that it occurs on a right side. */
export function usesOf(grammar: WrittenGrammar): Int32Array {
  if (!useCounts.has(grammar)) {
    const counts = new Int32Array(grammar.symbols.length);
    for (const { right } of grammar.rules) for (const item of right) if (item >= 0) counts[item]++;
    useCounts.set(grammar, counts);
  }
  return useCounts.get(grammar)!;
}
