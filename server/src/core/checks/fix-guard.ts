/** A fix never adds an error. Every fix of a grammar is tried on a copy here, before it is offered or written. */
import { conflictRefusal, conflictsIn } from '../../protocol/conflicts';
import type { CheckSettings, Code } from '../../protocol/settings';
import type { TextEdit } from '../../protocol/text';
import { readExpectations } from '../formats/grammar/expectations';
import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import { textInRange } from '../formats/lines';
import type { Problem } from '../formats/problem';
import { increment } from '../util/names';
import { rereadChanged, rereadWhole, withNewNumbers } from './edited-grammar';
import { failedExpectations, testExpectations } from './expectations';
import { checkGrammar } from './grammar';
import { applyPolicy } from './policy';
import { checkRuleNumbers } from './rule-numbers';
import { checkSums } from './sums';
import { checkSymbols } from './symbols';

/** Up to these sizes, the editor has time to read a grammar again and to run its tests, for each fix that it offers. */
const MAX_LINES_REREAD = 300;
const MAX_TEST_CHARACTERS = 1000;

/** These errors are compared by the text in their range, so that fixing one symbol does not excuse breaking another. */
const NAMED_BY_RANGE: ReadonlySet<Code> = new Set(['sum-not-one', 'undefined-symbol', 'expectation-failed']);

type Check = (grammar: WrittenGrammar, tolerance: number) => Problem[];

const checkNumbers: Check = (grammar, tolerance) => [...checkSums(grammar, tolerance), ...checkRuleNumbers(grammar)];

const checkRules: Check = (grammar, tolerance) => [
  ...grammar.syntaxProblems,
  ...checkNumbers(grammar, tolerance),
  ...checkSymbols(grammar),
];

const checkAndTest: Check = (grammar, tolerance) => [
  ...checkGrammar(grammar, tolerance),
  ...failedExpectations(grammar, testExpectations(grammar)),
];

/** The first error of `after` that `before` lacks. */
export function addedError(
  before: WrittenGrammar,
  after: WrittenGrammar,
  settings: CheckSettings,
  check = checkAndTest,
): Problem | undefined {
  const errorsOf = (grammar: WrittenGrammar): Problem[] =>
    applyPolicy(check(grammar, settings.tolerance), grammar.lines, settings).filter(
      ({ severity }) => severity === 'error',
    );
  const keyOf = ({ lines }: WrittenGrammar, { code, range }: Problem): string =>
    NAMED_BY_RANGE.has(code) ? `${code} ${textInRange(lines, range)}` : code;

  const errors = errorsOf(after);
  if (errors.length === 0) return undefined;
  const excused = new Map<string, number>();
  for (const error of errorsOf(before)) increment(excused, keyOf(before, error));
  return errors.find((error) => {
    increment(excused, keyOf(after, error), -1);
    return excused.get(keyOf(after, error))! < 0;
  });
}

export const refusalFor = ({ message }: Problem): string =>
  `Nothing was changed, since that would add an error: ${message}`;

/** The first error that the edits add. A large grammar gets only the checks that such edits can fail, and no tests. */
function errorAddedBy(grammar: WrittenGrammar, edits: TextEdit[], settings: CheckSettings): Problem | undefined {
  if (grammar.lines.length <= MAX_LINES_REREAD) {
    const testCharacters = readExpectations(grammar.lines).reduce((sum, { text }) => sum + text.length, 0);
    const check = testCharacters <= MAX_TEST_CHARACTERS ? checkAndTest : checkGrammar;
    return addedError(grammar, rereadWhole(grammar, edits), settings, check);
  }
  const renumbered = withNewNumbers(grammar, edits);
  if (renumbered) return addedError(grammar, renumbered, settings, checkNumbers);
  return addedError(grammar, rereadChanged(grammar, edits), settings, checkRules);
}

/**
 * Why the editor must not apply a fix, as a message. No fix is safe in a file with a merge conflict, which hides rules.
 */
export function whyUnsafe(grammar: WrittenGrammar, edits: TextEdit[], settings: CheckSettings): string | undefined {
  if (edits.length === 0) return undefined;
  const conflict = conflictsIn(grammar.lines).at(0);
  if (conflict) return conflictRefusal(conflict);
  const error = errorAddedBy(grammar, edits, settings);
  return error && refusalFor(error);
}
