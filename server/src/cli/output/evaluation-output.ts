import type { Evaluation } from '../../core/interfaces/evaluation';
import type { JsonOption } from '../options';
import { print } from '../terminal';

export interface MatrixOption {
  matrix?: boolean;
}

/** Prints an evaluation. A confusion matrix is wider than most terminals, so it is printed only on request. */
export async function printEvaluation(evaluation: Evaluation, options: JsonOption & MatrixOption): Promise<void> {
  const { figures, breakdowns, summary, notes = [], tables = [] } = evaluation;
  if (options.json) return print([JSON.stringify({ ...figures, ...breakdowns })]);
  const { tableLines } = await import('./report-text');
  const shown = tables.filter(({ isMatrix }) => options.matrix || !isMatrix);
  return print([`${summary}.`, ...notes, ...shown.flatMap((report) => ['', ...tableLines(report)])]);
}
