import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { UserError } from '../models/errors';
import { formatCount } from '../protocol/numbers';

const MB = 2 ** 20;
/** V8 counts this in its limit, but nothing that lasts can stay there. Node 24's is larger, by little beside a default heap. */
const YOUNG_GENERATION = 48 * MB;
/** Garbage is collected at the first share of the heap, and what then fills the second is refused, as V8 soon would. */
const [GC_THRESHOLD, FAILURE_THRESHOLD] = [0.83, 0.8];

function heapLimit(): number {
  const whole = getHeapStatistics().heap_size_limit;
  const flags = [process.env['NODE_OPTIONS'], ...process.execArgv].join(' ');
  const asked = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
  return asked > 0 ? Math.min(asked * MB, whole) : whole - YOUNG_GENERATION;
}

/** In bytes, for this thread. */
export const HEAP_LIMIT = heapLimit();

export function pastHeapLimit(): string {
  const megabytes = Math.round(HEAP_LIMIT / MB);
  return `the job is past the limit of ${formatCount(megabytes)} MB of memory; give it less at once, or on the command line set NODE_OPTIONS=--max-old-space-size=${2 * megabytes}`;
}

/** V8 ends a process whose heap is full, without a word to it. Work that piles up data asks here as it goes. */
export function requireHeap(moreBytes = 0): void {
  if (getHeapStatistics().used_heap_size + moreBytes < GC_THRESHOLD * HEAP_LIMIT) return;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  if (getHeapStatistics().used_heap_size + moreBytes < FAILURE_THRESHOLD * HEAP_LIMIT) return;
  throw new UserError(pastHeapLimit());
}

const STEPS_PER_CHECK = 256;
let steps = 0;

/** For a loop whose every step keeps a little. */
export function watchHeap(): void {
  if (++steps % STEPS_PER_CHECK === 0) requireHeap();
}

/** What V8 says when one value outgrows it. */
const SIZE_ERRORS: readonly [RegExp, string][] = [
  [/^Invalid string length|^Cannot create a string longer/, 'one text would be past the limit of 500 MB'],
  [/^(?:Map|Set) maximum size/, 'it is past the limit of 16 million distinct items'],
  [/^Array buffer allocation failed/, 'the machine has too little memory for it'],
];

/** The same failure as a `UserError`, if it is for want of room. */
export function asLimit(error: unknown): unknown {
  const cause = error instanceof Error && SIZE_ERRORS.find(([pattern]) => pattern.test(error.message))?.[1];
  return cause ? new UserError(`${cause}; give it less at once`) : error;
}
