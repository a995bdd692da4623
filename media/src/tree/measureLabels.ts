import { textMeasurer } from '../common/measure';
import type { MeasureLabel } from './layout';

/** The fonts here are those of tree.css. */
export function labelMeasurer(family?: string): MeasureLabel {
  const measurePhrase = textMeasurer('600 13px', family);
  const measureWord = textMeasurer('13px', family);
  return (text, kind) => (kind === 'phrase' ? measurePhrase(text) : measureWord(text));
}
