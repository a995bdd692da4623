import { failedExpectations } from '../../core/checks/expectations';
import { applyPolicy, tagSetOf } from '../../core/checks/policy';
import { contentRange } from '../../core/formats/lines';
import { problem, readAs, type Problem } from '../../core/formats/problem';
import { counted } from '../../protocol/numbers';
import { SEVERITIES, type Settings } from '../../protocol/settings';
import { comparePositions } from '../../protocol/text';
import { suspectHints } from '../audit/hints';
import type { Document } from '../documents/document';
import { firstGarbledLine } from '../documents/garbling';
import { outcomesOf } from '../grammar/outcomes';
import { lintsOf } from '../grammar/pacing';
import { doubtProblems } from '../tagging/doubts';

/** VS Code draws 500 squiggles in a file, and one of them says how many remain. */
const MAX_SHOWN = 499;

function wrongEncoding({ lines }: Document, label: string): Problem {
  const line = firstGarbledLine(lines);
  const message = `This file is in ${label}, and was opened in another encoding. Reopen it before editing: saving now would destroy characters.`;
  return problem('wrong-encoding', contentRange(line, lines[line]), message);
}

/** All problems of a document. Garbled text gets only the encoding problem, so that no fix invites saving it. */
export function problemsIn(document: Document, { check }: Settings): Problem[] {
  const { lines, rightEncoding } = document;
  if (rightEncoding) return applyPolicy([wrongEncoding(document, rightEncoding.label)], lines, check);
  const { grammar, corpus } = document;
  if (grammar) {
    const failures = failedExpectations(grammar, outcomesOf(grammar) ?? []);
    return applyPolicy([...lintsOf(grammar, check.tolerance), ...failures], lines, check);
  }
  if (!corpus) return [];
  const notes = corpus.format.doubt ? [readAs(lines, corpus.format.doubt)] : [];
  return applyPolicy(
    [
      ...notes,
      ...corpus.problems(),
      ...corpus.tagProblems(tagSetOf(lines, check)),
      ...doubtProblems(document),
      ...suspectHints(document),
    ],
    lines,
    check,
  );
}

/** The problems to show, worst first. */
export function diagnostics(document: Document, settings: Settings): Problem[] {
  const problems = problemsIn(document, settings).sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || comparePositions(a.range.start, b.range.start),
  );
  if (problems.length <= MAX_SHOWN) return problems;
  const { range, severity } = problems[MAX_SHOWN];
  const message = `Not shown: ${counted(problems.length - MAX_SHOWN, 'more problem')}. “treellis check” lists them all.`;
  return [
    ...problems.slice(0, MAX_SHOWN),
    problem('more-problems', range, message, severity === 'hint' ? { severity } : {}),
  ];
}
