import { runtime } from '#runtime';
import { formatCount } from '../../protocol/numbers';
import { UserError } from './errors';

const MB = 2 ** 20;
/**
 * Fractions of the heap limit. Above the first, garbage is collected. If use is then still above the second, the job is
 * refused, because V8 would soon run out of memory.
 */
const [GC_THRESHOLD, FAILURE_THRESHOLD] = [0.83, 0.8];

const { heap } = runtime;

/** The heap limit of this thread, in bytes. */
export const HEAP_LIMIT = heap?.limit ?? Infinity;

export function pastHeapLimit(): string {
  const megabytes = Math.round(HEAP_LIMIT / MB);
  return `the job is past the limit of ${formatCount(megabytes)} MB of memory; give it less at once, or on the command line set NODE_OPTIONS=--max-old-space-size=${2 * megabytes}`;
}

/**
 * Throws a `UserError` if the heap is nearly full. V8 ends a process without warning when its heap fills, so code that
 * accumulates data calls this regularly.
 */
export function requireHeap(moreBytes = 0): void {
  if (!heap || heap.used() + moreBytes < GC_THRESHOLD * HEAP_LIMIT) return;
  heap.collectGarbage();
  if (heap.used() + moreBytes < FAILURE_THRESHOLD * HEAP_LIMIT) return;
  throw new UserError(pastHeapLimit());
}

const STEPS_PER_CHECK = 256;
let steps = 0;

/** Checks the heap on every 256th call. It is meant for loops that keep a little data at each step. */
export function watchHeap(): void {
  if (++steps % STEPS_PER_CHECK === 0) requireHeap();
}

/** V8's errors for a single value that is too large, each with our message. */
const SIZE_ERRORS: readonly [RegExp, string][] = [
  [/^Invalid string length|^Cannot create a string longer/, 'one text would be past the limit of 500 MB'],
  [/^(?:Map|Set) maximum size/, 'it is past the limit of 16 million distinct items'],
  [/^Array buffer allocation failed/, 'the machine has too little memory for it'],
];

/** Turns one of V8's size errors into a `UserError`. Any other error is returned unchanged. */
export function asLimit(error: unknown): unknown {
  const cause = error instanceof Error && SIZE_ERRORS.find(([pattern]) => pattern.test(error.message))?.[1];
  return cause ? new UserError(`${cause}; give it less at once`) : error;
}
