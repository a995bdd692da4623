import { checkGrammar } from '../checks/grammar';
import { comparePositions } from '../formats/lines';
import { problem, SEVERITIES, type Problem } from '../formats/problem';
import { counted } from '../protocol/numbers';
import type { Settings } from '../protocol/settings';
import type { Document } from './document';

/** VS Code draws 500 squiggles in a file, and one of them says how many remain. */
const MOST_SHOWN = 499;

export function problemsIn(document: Document, settings: Settings): Problem[] {
  const { grammar, corpus } = document;
  return grammar ? checkGrammar(grammar, settings.check.tolerance) : (corpus?.problems() ?? []);
}

/** The problems to show, worst first. */
export function diagnostics(document: Document, settings: Settings): Problem[] {
  const problems = problemsIn(document, settings).sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || comparePositions(a.range.start, b.range.start),
  );
  if (problems.length <= MOST_SHOWN) return problems;
  const { range, severity } = problems[MOST_SHOWN];
  const message = `Not shown: ${counted(problems.length - MOST_SHOWN, 'more problem')}. “treellis check” lists them all.`;
  return [
    ...problems.slice(0, MOST_SHOWN),
    problem('more-problems', range, message, severity === 'hint' ? { severity } : {}),
  ];
}
