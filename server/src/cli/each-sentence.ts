import { statSync } from 'node:fs';
import { startPool } from '../core/interfaces/host';
import type { Model } from '../core/interfaces/model';
import { filesNamedBy } from '../core/models/kinds';
import type { Checkpoint } from '../core/util/errors';
import { nodeThreads } from '../hosts/node/worker-pool';
import type { Verb } from '../protocol/request-parts';
import { sentencesOfUnits, type InputUnit, type TextOptions } from './input/input-units';
import { loadModel } from './input/models';
import { readUnits } from './input/text-input';
import { resultLines, type FilterOptions, type LinesFor } from './output/result-lines';
import { monitor, print, warn } from './terminal';

/**
 * The target duration of one round of pieces, whose output is printed together. The size of a round follows the model's
 * speed, so that output is prompt and writes are large.
 */
const ROUND_MS = 200;
const MAX_UNITS_PER_ROUND = 16_384;
/** With fewer pieces, threads would mostly wait for the round's longest sentence. */
const PIECES_PER_THREAD = 32;
/** The minimum batch per thread for a model that runs its own threads, for the same reason. */
const UNITS_PER_MODEL_THREAD = 128;

interface PieceOutput {
  lines: string[];
  warnings: string[];
}

function pieceWorker(model: Model, options: TextOptions, linesFor: LinesFor): (units: InputUnit[]) => PieceOutput {
  return (units) => {
    const warnings: string[] = [];
    const note = (message: string): void => void warnings.push(message);
    return { lines: linesFor(sentencesOfUnits(units, model, options), note), warnings };
  };
}

/** Prints one line for each sentence of the input, in order. The `pool` must be prepared for the same work. */
export async function printEachSentence(
  path: string | undefined,
  model: Model,
  options: TextOptions,
  linesFor: LinesFor,
  { pool = startPool(), minUnits = 1 } = {},
): Promise<void> {
  const perform = pieceWorker(model, options, linesFor);
  const pieceCount = pool.size === 1 ? 1 : PIECES_PER_THREAD * pool.size;
  let [done, pieceSize] = [0, minUnits];
  for await (const batch of readUnits(path, model, options)) {
    for (let next = 0; next < batch.length;) {
      const pieces: InputUnit[][] = [];
      const size = Math.max(minUnits, Math.min(pieceSize, Math.ceil((batch.length - next) / pieceCount)));
      while (pieces.length < pieceCount && next < batch.length) pieces.push(batch.slice(next, (next += size)));
      const started = Date.now();
      const outputs = pool.map(pieces, perform);
      const wanted = Date.now() - started < ROUND_MS ? Math.max(pieceSize, 2 * size) : Math.ceil(size / 2);
      pieceSize = Math.min(wanted, Math.ceil(MAX_UNITS_PER_ROUND / pieceCount));
      for (const { warnings } of outputs) warnings.forEach((message) => warn(message));
      const lines = outputs.flatMap((output) => output.lines);
      await print(lines);
      monitor.report({ message: `${(done += lines.length)} sentences` });
    }
  }
}

const modelFor = (verb: Verb, options: FilterOptions): Promise<Model> =>
  loadModel(options, verb === 'score' ? undefined : verb);

/** The pool task of `tag`, `parse` and `score`. Each thread loads its own copy of the model. */
export async function filterTask({
  verb,
  options,
}: {
  verb: Verb;
  options: FilterOptions;
}): Promise<(units: InputUnit[], checkpoint?: Checkpoint) => PieceOutput> {
  const model = await modelFor(verb, options);
  return (units, checkpoint) =>
    pieceWorker(model, options, resultLines(verb, model, { ...options, checkpoint }))(units);
}

/** Runs `tag`, `parse` or `score`. */
export async function runFilter(verb: Verb, path: string | undefined, options: FilterOptions): Promise<void> {
  const model = await modelFor(verb, options);
  const threads = nodeThreads(options.jobs);
  const linesFor = resultLines(verb, model, { ...options, threads });
  if (model.decodeAll && verb !== 'score') {
    const minUnits = UNITS_PER_MODEL_THREAD * threads.count;
    return printEachSentence(path, model, options, linesFor, { minUnits });
  }
  // Other threads cannot load the model if one of its files is a pipe, which can be read only once.
  const isPiped = [options.model, ...filesNamedBy(options)].some((modelPath) =>
    statSync(modelPath, { throwIfNoEntry: false })?.isFIFO(),
  );
  const pool = startPool(nodeThreads(isPiped ? 1 : (options.jobs ?? 1), __filename));
  pool.prepare('filter', { verb, options });
  try {
    await printEachSentence(path, model, options, linesFor, { pool });
  } finally {
    pool.terminate();
  }
}
