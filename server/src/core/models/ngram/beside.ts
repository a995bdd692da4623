import type { View } from '../../../protocol/views';
import type { Model, RunOptions } from '../../interfaces/model';

/** Adds a second sentence to a view of word scores. Any other view is returned unchanged. */
export function beside(view: View, model: Model, words: string[], run: RunOptions): View {
  if (view.kind !== 'word-scores' || words.length === 0 || !model.explain) return view;
  const other = model.explain({ words }, run);
  return other.kind === 'word-scores' ? { ...view, sentences: [...view.sentences, ...other.sentences] } : view;
}
