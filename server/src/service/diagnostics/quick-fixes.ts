import { addsErrors } from '../../core/checks/corpus-fix-guard';
import { normaliseAll } from '../../core/checks/grammar';
import { rangesMeet, wholeLines } from '../../core/formats/lines';
import type { Fix, Problem } from '../../core/formats/problem';
import type { Settings } from '../../protocol/settings';
import type { Range } from '../../protocol/text';
import type { Action } from '../actions';
import type { Document } from '../documents/document';
import { isSafeFix } from '../grammar/safe-fixes';
import { problemsIn } from './diagnostics';

/** Fixes are limited to this many problems, or a selection of the whole file would compute every fix in it. */
const MAX_PROBLEMS_FIXED = 10;

/** The fixes of the problems on the lines of `range`, without any that would add an error. */
export function quickFixes(document: Document, range: Range, settings: Settings): Action[] {
  const lines = wholeLines(range.start.line, range.end.line);
  const onLines = problemsIn(document, settings).filter((problem) => problem.fixes && rangesMeet(problem.range, lines));
  const touched = onLines.filter((problem) => rangesMeet(problem.range, range));
  const problems = (touched.length > 0 ? touched : onLines).slice(0, MAX_PROBLEMS_FIXED);
  const { grammar, corpus } = document;
  const isSafe = (fix: Fix, problem: Problem): boolean =>
    grammar
      ? isSafeFix(grammar, fix, settings.check)
      : !(corpus && addsErrors(corpus.format, document.lines, problem, fix.edits));
  const fixes = problems.flatMap((problem) =>
    problem.fixes!()
      .filter((fix) => isSafe(fix, problem))
      .map((fix, index): Action => ({ ...fix, kind: 'quickfix', problem, isPreferred: index === 0 })),
  );

  const wrongSum = problems.find(({ code }) => code === 'sum-not-one');
  if (wrongSum) {
    const { edits, symbolCount } = normaliseAll(grammar!, settings.check);
    const title = `Rescale all ${symbolCount} symbols in this file`;
    if (symbolCount > 1 && isSafe({ title, edits }, wrongSum))
      fixes.push({ title, kind: 'quickfix', edits, problem: wrongSum, isPreferred: false });
  }
  return fixes;
}
