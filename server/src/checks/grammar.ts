import type { GrammarLayout } from '../formats/grammar/layout';
import { readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { applyEdits, splitLines } from '../formats/lines';
import type { Problem } from '../formats/problem';
import type { CheckSettings } from '../protocol/settings';
import type { TextEdit } from '../protocol/text';
import { canMerge, checkDuplicates, duplicateGroups, mergeEdits } from './duplicates';
import { checkEndless } from './endless';
import { applyPolicy } from './policy';
import { ruleRange } from './rule-edits';
import { checkRuleNumbers } from './rule-numbers';
import { checkSums, rescaleEdits, unnormalised } from './sums';
import { checkSymbols } from './symbols';

export function grammarChecks(grammar: WrittenGrammar, tolerance: number): (() => Problem[])[] {
  return [
    () => grammar.syntaxProblems,
    () => checkSums(grammar, tolerance),
    () => checkRuleNumbers(grammar),
    () => checkSymbols(grammar),
    () => checkDuplicates(grammar),
    () => checkEndless(grammar, tolerance),
  ];
}

export function checkGrammar(grammar: WrittenGrammar, tolerance: number): Problem[] {
  return grammarChecks(grammar, tolerance).flatMap((check) => check());
}

export interface Normalisation {
  edits: TextEdit[];
  symbolCount: number;
  /** Why nothing was rescaled. */
  note?: string;
}

/** Which of some problems the user has not silenced, by the lines that they stand on. */
function reportedLines(problems: Problem[], grammar: WrittenGrammar, settings: CheckSettings): Set<number> {
  return new Set(applyPolicy(problems, grammar.lines, settings).map(({ range }) => range.start.line));
}

/** Rescales every symbol that needs it, unless something suggests that a wrong sum only betrays a misspelling. */
export function normaliseAll(grammar: WrittenGrammar, settings: CheckSettings): Normalisation {
  const sums = checkSums(grammar, settings.tolerance);
  const reported = reportedLines(sums, grammar, settings);
  const unfixed = unnormalised(grammar, settings.tolerance);
  const definitions = unfixed.filter(({ range }) => reported.has(range.start.line));
  const doubts = [...grammar.syntaxProblems, ...applyPolicy(checkSymbols(grammar), grammar.lines, settings)];
  const outOfRange = checkRuleNumbers(grammar).find(({ code }) => code === 'probability-range');
  // Nothing but zeros is no distribution at all: such numbers are costs, or placeholders.
  const allZero = sums.find((_, index) => unfixed[index].rules.every((rule) => rule.probability === 0));
  const doubt = doubts.find(({ code }) => code !== 'unproductive-symbol') ?? outOfRange ?? allZero;
  if (doubt && definitions.length > 0) {
    const reason = `Line ${doubt.range.start.line + 1}: ${doubt.message}`;
    return {
      edits: [],
      symbolCount: 0,
      note: `Nothing was rescaled, since a wrong sum often betrays another slip. ${reason}`,
    };
  }
  return {
    edits: definitions.flatMap((definition) => rescaleEdits(grammar, definition)),
    symbolCount: definitions.length,
  };
}

/** Merges duplicate rules, then rescales. What a comment or a setting silences stays as it is. */
export function fixGrammar(
  text: string,
  settings: CheckSettings,
  layout?: GrammarLayout,
): { text: string; note?: string } {
  const grammar = readGrammar(splitLines(text), layout);
  const reported = reportedLines(checkDuplicates(grammar), grammar, settings);
  const groups = duplicateGroups(grammar).filter(
    (copies) => canMerge(grammar, copies) && copies.slice(1).every((rule) => reported.has(ruleRange(rule).start.line)),
  );
  const merged = applyEdits(text, mergeEdits(grammar, groups));
  const mergedGrammar = readGrammar(splitLines(merged), grammar.layout);
  if (mergedGrammar.syntaxProblems.length > grammar.syntaxProblems.length)
    return { text, note: 'Merging its duplicate rules would give a number that cannot be read back.' };
  // Two copies of [1] would merge into [2], and turn the whole file into weights.
  if (mergedGrammar.numbers.kind !== grammar.numbers.kind) {
    const { edits, note } = normaliseAll(grammar, settings);
    return edits.length > 0 ? fixGrammar(applyEdits(text, edits), settings, layout) : { text, note };
  }
  const { edits, note } = normaliseAll(mergedGrammar, settings);
  return { text: applyEdits(merged, edits), note };
}
