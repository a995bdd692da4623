import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { HEAP_LIMIT } from '../../core/util/heap-limit';
import { filesOf } from '../input/inputs';

/** The assumed heap use per byte of input. A grammar's normal form needs the most, about a quarter of this. */
const MAX_GROWTH = 500;

const FILE_ARGUMENTS = ['file', 'gold', 'first', 'second'];
const FILE_OPTIONS = ['model', 'predicted', 'aligned', 'classes'];

async function sizeOf(input: string): Promise<number> {
  try {
    return (await filesOf(input)).reduce((sum, file) => sum + statSync(file).size, 0);
  } catch {
    // The command itself will report what is wrong with this input.
    return 0;
  }
}

/** Returns the largest of a command's inputs, if together they might fill the heap. */
export async function inputThatMayFillHeap(command: Command): Promise<string | undefined> {
  const inputs = [
    ...command.registeredArguments.map(
      (argument, at): unknown => FILE_ARGUMENTS.includes(argument.name()) && command.processedArgs[at],
    ),
    ...FILE_OPTIONS.map((name): unknown => command.getOptionValue(name)),
  ]
    .flat()
    .filter((input) => typeof input === 'string');
  // A child process does not inherit the file descriptor that a shell opens for `<(…)`.
  if (inputs.some((input) => /^\/(?:dev|proc\/self)\/fd\//.test(input))) return undefined;
  const sizes = await Promise.all(inputs.map(sizeOf));
  if (MAX_GROWTH * sizes.reduce((sum, size) => sum + size, 0) < HEAP_LIMIT) return undefined;
  return inputs[sizes.indexOf(sizes.reduce((maxSize, size) => Math.max(maxSize, size)))];
}
