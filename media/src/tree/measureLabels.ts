import { textMeasurer } from '../common/measure';
import type { MeasureLabel } from './layout';

/** The fonts here are those of tree.css. */
export function labelMeasurer(): MeasureLabel {
  const measurePhrase = textMeasurer('600 13px');
  const measureWord = textMeasurer('13px');
  return (text, kind) => (kind === 'phrase' ? measurePhrase(text) : measureWord(text));
}
