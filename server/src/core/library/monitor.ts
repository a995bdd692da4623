import type { Source } from '../sources/source';
import { requireHeap } from '../util/heap-limit';
import { collecting } from '../util/monitor';
import { guessesAbout } from './guesses';
import type { TrainOptions } from './types';

/** Returns the monitor of a call of the library. Its warnings start with what was guessed about the `sources`. */
export function monitorFor(
  sources: readonly Source[],
  { onProgress, picksColumn }: Pick<TrainOptions, 'onProgress'> & { picksColumn?: boolean } = {},
): ReturnType<typeof collecting> {
  const { monitor, warnings } = collecting({
    report({ message, fraction }) {
      requireHeap();
      onProgress?.({ message, fraction });
    },
  });
  for (const source of sources) warnings.push(...guessesAbout(source, picksColumn));
  return { monitor, warnings };
}
