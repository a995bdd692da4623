import { detached } from '../text/spelling';

export type TextTest = (text: string) => boolean;

const MAX_CACHED_TEXTS = 200_000;

/** Caches a test's results. A corpus has few distinct labels and words, so each is tested only once. */
export function remembering(test: TextTest): TextTest {
  const answers = new Map<string, boolean>();
  return (text) => {
    let answer = answers.get(text);
    if (answer === undefined) {
      if (answers.size >= MAX_CACHED_TEXTS) answers.clear();
      answers.set(detached(text), (answer = test(text)));
    }
    return answer;
  };
}
