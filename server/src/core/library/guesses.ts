import { describeGuess } from '../formats/encoding';
import type { Source } from '../sources/source';

/** Returns warnings of a guessed encoding or format. `picksColumn` is for a job that finds its own tag column. */
export function guessesAbout(source: Source, picksColumn = false): string[] {
  if (source.kind !== 'text') return [];
  const { name, encoding, format } = source;
  const guesses = [encoding?.isGuess && describeGuess(encoding), !picksColumn && 'doubt' in format && format.doubt];
  return guesses.flatMap((guess) => (guess ? `${name}: ${guess}` : []));
}
