import { Names } from '../../util/names';

/** The first three words of every vocabulary. */
export const [UNKNOWN, START, END] = [0, 1, 2];
export const RESERVED_WORDS: readonly string[] = ['<unk>', '<s>', '</s>'];

export const newVocabulary = (): Names => new Names(RESERVED_WORDS);

export const isMarker = (word: string): boolean => word === '<s>' || word === '</s>';

/** Returns the runs of words between `<s>` and `</s>`, which mark the sentences in text prepared for other toolkits. */
export function betweenMarkers(words: string[]): string[][] {
  if (!words.some(isMarker)) return [words];
  const runs: string[][] = [[]];
  for (const word of words) {
    if (isMarker(word)) runs.push([]);
    else runs[runs.length - 1].push(word);
  }
  return runs.filter((run) => run.length > 0);
}
