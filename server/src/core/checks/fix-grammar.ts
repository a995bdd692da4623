/** What `check --fix` does to a grammar or a Markov model. What a comment or a setting silences stays as it is. */
import { conflictRefusal, conflictsIn } from '../../protocol/conflicts';
import type { CheckSettings } from '../../protocol/settings';
import type { TextEdit } from '../../protocol/text';
import type { GrammarLayout } from '../formats/grammar/layout';
import { readGrammar, type WrittenGrammar, type WrittenRule } from '../formats/grammar/written-grammar';
import { applyEdits, splitLines } from '../formats/lines';
import { canMerge, checkDuplicates, duplicateGroups, exceedsOne, mergeEdits, pastedCopies } from './duplicates';
import { rereadWhole } from './edited-grammar';
import { addedError, refusalFor } from './fix-guard';
import { normaliseAll, reportedLines } from './grammar';
import { removeRules, ruleRange } from './rule-edits';
import { checkSums } from './sums';
import { atLine, unreadableParts } from './unreadable';

interface Fixed {
  text: string;
  /** What was left as it is, and why. */
  note?: string;
}

type Step = (grammar: WrittenGrammar, settings: CheckSettings) => { edits: TextEdit[]; note?: string };

function reportedDuplicates(grammar: WrittenGrammar, settings: CheckSettings): WrittenRule[][] {
  const reported = reportedLines(checkDuplicates(grammar), grammar, settings);
  return duplicateGroups(grammar).filter(
    (copies) => canMerge(grammar, copies) && copies.slice(1).every((rule) => reported.has(ruleRange(rule).start.line)),
  );
}

const removePasted: Step = (grammar, settings) => {
  const wrongSums = reportedLines(checkSums(grammar, settings.tolerance), grammar, settings);
  const groups = reportedDuplicates(grammar, settings).filter(([{ left }]) =>
    wrongSums.has(grammar.definitions[left].range.start.line),
  );
  return { edits: removeRules(grammar, pastedCopies(grammar, groups)) };
};

const merge: Step = (grammar, settings) => {
  const groups = reportedDuplicates(grammar, settings).filter((copies) => !exceedsOne(grammar, copies));
  return { edits: mergeEdits(grammar, groups) };
};

/** The first plan that adds no error is taken. Copies that add up to more than 1 can be merged only after rescaling. */
const PLANS: readonly (readonly Step[])[] = [
  [removePasted, merge, normaliseAll, merge],
  [removePasted, normaliseAll],
  [removePasted, merge],
];

function follow(
  plan: readonly Step[],
  start: Fixed & { grammar: WrittenGrammar },
  settings: CheckSettings,
): Fixed & { grammar: WrittenGrammar } {
  return plan.reduce((done, step) => {
    const { edits, note = done.note } = step(done.grammar, settings);
    if (edits.length === 0) return { ...done, note };
    return { text: applyEdits(done.text, edits), grammar: rereadWhole(done.grammar, edits), note };
  }, start);
}

/** Why the fixed grammar must not be written. */
function whyWorse(before: WrittenGrammar, after: WrittenGrammar, settings: CheckSettings): string | undefined {
  if (after === before) return undefined;
  const error = unreadableParts(after).at(0) ?? addedError(before, after, settings);
  if (error) return refusalFor(error);
  if (after.numbers.kind === before.numbers.kind) return undefined;
  return `Nothing was changed, since its ${before.numbers.kind} would then be read as ${after.numbers.kind}.`;
}

/** Removes rules that were pasted twice, merges other duplicates, and rescales sums. */
export function fixGrammar(text: string, settings: CheckSettings, layout?: GrammarLayout): Fixed {
  const grammar = readGrammar(splitLines(text), layout);
  const conflict = conflictsIn(grammar.lines).at(0);
  if (conflict) return { text, note: conflictRefusal(conflict) };
  const unreadable = unreadableParts(grammar).at(0);
  if (unreadable) return { text, note: `Nothing was changed, since a line cannot be read. ${atLine(unreadable)}` };

  let refusal: string | undefined;
  for (const plan of PLANS) {
    const fixed = follow(plan, { text, grammar }, settings);
    const reason = whyWorse(grammar, fixed.grammar, settings);
    // A smaller plan that changes nothing must not hide why the full plan was refused.
    if (reason === undefined && (refusal === undefined || fixed.text !== text))
      return { text: fixed.text, note: fixed.note };
    refusal ??= reason;
  }
  return { text, note: refusal };
}
