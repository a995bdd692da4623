import { readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { applyEdits, splitLines } from '../formats/lines';
import type { Problem } from '../formats/problem';
import type { TextEdit } from '../protocol/text';
import { canMerge, checkDuplicates, duplicateGroups, mergeEdits } from './duplicates';
import { checkRuleNumbers } from './rule-numbers';
import { checkSums, rescaleEdits, unnormalised } from './sums';
import { checkSymbols } from './symbols';

export function checkGrammar(grammar: WrittenGrammar, tolerance: number): Problem[] {
  return [
    ...grammar.syntaxProblems,
    ...checkSums(grammar, tolerance),
    ...checkRuleNumbers(grammar),
    ...checkSymbols(grammar),
    ...checkDuplicates(grammar),
  ];
}

export interface Normalisation {
  edits: TextEdit[];
  symbolCount: number;
  /** Why nothing was rescaled. */
  note?: string;
}

/** Rescales every symbol that needs it, unless something suggests that a wrong sum only betrays a misspelling. */
export function normaliseAll(grammar: WrittenGrammar, tolerance: number): Normalisation {
  const definitions = unnormalised(grammar, tolerance);
  const doubt = [...grammar.syntaxProblems, ...checkSymbols(grammar)].find(
    ({ code }) => code !== 'unproductive-symbol',
  );
  if (doubt && definitions.length > 0) {
    const reason = `Line ${doubt.range.start.line + 1}: ${doubt.message}`;
    return {
      edits: [],
      symbolCount: 0,
      note: `Nothing was rescaled, since a wrong sum often betrays a misspelt rule. ${reason}`,
    };
  }
  return {
    edits: definitions.flatMap((definition) => rescaleEdits(grammar, definition)),
    symbolCount: definitions.length,
  };
}

/** Merges duplicate rules, then rescales. */
export function fixGrammar(text: string, tolerance: number): { text: string; note?: string } {
  const grammar = readGrammar(splitLines(text));
  const groups = duplicateGroups(grammar).filter((copies) => canMerge(grammar, copies));
  const merged = applyEdits(text, mergeEdits(grammar, groups));
  // Two copies of [1] would merge into [2], and turn the whole file into weights.
  const mergedGrammar = readGrammar(splitLines(merged));
  if (mergedGrammar.numbers.kind !== grammar.numbers.kind) {
    const { edits, note } = normaliseAll(grammar, tolerance);
    return edits.length > 0 ? fixGrammar(applyEdits(text, edits), tolerance) : { text, note };
  }
  const { edits, note } = normaliseAll(mergedGrammar, tolerance);
  return { text: applyEdits(merged, edits), note };
}
