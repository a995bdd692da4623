import { useRef, useState } from 'preact/hooks';
import { isSameSentence } from '../common/words';

/** A number that stays the same while a sentence is being edited, and changes when another takes its place. */
export function useSubject(words: readonly string[]): number {
  const last = useRef({ words, subject: 0 });
  if (last.current.words !== words) {
    last.current = { words, subject: last.current.subject + (isSameSentence(last.current.words, words) ? 0 : 1) };
  }
  return last.current.subject;
}

/** State that returns to `initial` when the subject changes. */
export function useSubjectState<Value>(subject: number, initial: Value): [Value, (value: Value) => void] {
  const [state, setState] = useState({ subject, value: initial });
  return [state.subject === subject ? state.value : initial, (value) => setState({ subject, value })];
}
