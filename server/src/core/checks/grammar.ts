import type { CheckSettings } from '../../protocol/settings';
import type { TextEdit } from '../../protocol/text';
import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import type { Problem } from '../formats/problem';
import { checkDuplicates } from './duplicates';
import { checkEndless } from './endless';
import { applyPolicy } from './policy';
import { checkRuleNumbers } from './rule-numbers';
import { checkSums, rescaleEdits, unnormalised } from './sums';
import { checkSymbols } from './symbols';
import { atLine } from './unreadable';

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

/** The lines of those problems that the user has not silenced. */
export function reportedLines(problems: Problem[], grammar: WrittenGrammar, settings: CheckSettings): Set<number> {
  return new Set(applyPolicy(problems, grammar.lines, settings).map(({ range }) => range.start.line));
}

/** Rescales every symbol that needs it, unless other problems suggest that a misspelling causes the wrong sums. */
export function normaliseAll(grammar: WrittenGrammar, settings: CheckSettings): Normalisation {
  const sums = checkSums(grammar, settings.tolerance);
  const reported = reportedLines(sums, grammar, settings);
  const unfixed = unnormalised(grammar, settings.tolerance);
  const definitions = unfixed.filter(({ range }) => reported.has(range.start.line));
  const doubts = [...grammar.syntaxProblems, ...applyPolicy(checkSymbols(grammar), grammar.lines, settings)];
  const outOfRange = checkRuleNumbers(grammar).find(({ code }) => code === 'probability-range');
  // Numbers that are all zero are not a distribution. They are probably costs or placeholders.
  const allZero = sums.find((_, index) => unfixed[index].rules.every((rule) => rule.probability === 0));
  const doubt = doubts.find(({ code }) => code !== 'unproductive-symbol') ?? outOfRange ?? allZero;
  if (doubt && definitions.length > 0) {
    return {
      edits: [],
      symbolCount: 0,
      note: `Nothing was rescaled, since a wrong sum often betrays another slip. ${atLine(doubt)}`,
    };
  }
  return {
    edits: definitions.flatMap((definition) => rescaleEdits(grammar, definition)),
    symbolCount: definitions.length,
  };
}
