import type { MeasureText } from '../common/geometry';
import { textMeasurer } from '../common/measure';
import type { MeasureLabel } from './layout';

/** The fonts here are those of tree.css. */
export function labelMeasurer(measurerOf: (style: string) => MeasureText = textMeasurer): MeasureLabel {
  const measurePhrase = measurerOf('600 13px');
  const measureWord = measurerOf('13px');
  const measureNote = measurerOf('10px');
  return (text, kind) => (kind === 'phrase' ? measurePhrase : kind === 'note' ? measureNote : measureWord)(text);
}
