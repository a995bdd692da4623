import type { Log10, TrellisCell, TrellisView } from '../../../server/src/protocol/sentence-views';
import { toLog10 } from '../common/probabilities';
import { isolated } from '../common/words';

export type Recurrence = 'viterbi' | 'forward' | 'backward';
export type Mode = Recurrence | 'posterior';

export const MODE_NAMES: Record<Mode, string> = {
  viterbi: 'Viterbi',
  forward: 'Forward',
  backward: 'Backward',
  posterior: 'Posterior',
};

/** Rabiner's letters. */
export const MODE_LETTERS: Record<Mode, string> = { viterbi: 'δ', forward: 'α', backward: 'β', posterior: 'γ' };

export function cellValue(cell: TrellisCell, mode: Mode): Log10 {
  return mode === 'posterior' ? toLog10(cell.posterior) : cell[mode];
}

/** The column that a step fills in. The backward pass starts at the last word. */
export function columnAtStep(step: number, wordCount: number, mode: Mode): number {
  return mode === 'backward' ? wordCount - step : step - 1;
}

export function isFilled(column: number, step: number | null, wordCount: number, mode: Mode): boolean {
  if (step === null) return true;
  const newest = columnAtStep(step, wordCount, mode);
  return mode === 'backward' ? column >= newest : column <= newest;
}

/** Where every path ends, in a trellis that has no best path. Column `columns.length` is the stop. */
export function findDeadEnd({ columns }: TrellisView): { column: number; reason: string } {
  const column = columns.findIndex(({ cells }) => cells.every((cell) => cell.forward === null));
  if (column < 0) return { column: columns.length, reason: 'No path that reaches the last word can end a sentence.' };
  const { cells, word } = columns[column];
  const quoted = `“${isolated(word)}”`;
  if (cells.length === 0) return { column, reason: `The model has no tag for ${quoted}.` };
  const what = column === 0 ? 'start a sentence' : 'follow the tags before it';
  return { column, reason: `No tag of ${quoted} can ${what}.` };
}
