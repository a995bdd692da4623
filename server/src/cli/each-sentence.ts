import type { Model } from '../jobs/model';
import { monitor, print } from './terminal';
import { readSentences, type InputSentence, type TextOptions } from './text-input';

const FLUSH_INTERVAL_MS = 100;

/** Prints one line for each sentence of the input: in large writes where that is quick, and promptly where it is slow. */
export async function printEachSentence(
  path: string | undefined,
  model: Model,
  options: TextOptions,
  linesFor: (batch: InputSentence[]) => Iterable<string>,
): Promise<void> {
  let done = 0;
  for await (const batch of readSentences(path, model, options)) {
    let lines: string[] = [];
    let flushedAt = Date.now();
    for (const line of linesFor(batch)) {
      lines.push(line);
      done++;
      if (Date.now() - flushedAt < FLUSH_INTERVAL_MS) continue;
      await print(lines);
      monitor.report({ message: `${done} sentences` });
      [lines, flushedAt] = [[], Date.now()];
    }
    await print(lines);
  }
}
