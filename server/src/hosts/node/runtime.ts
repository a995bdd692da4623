import { isAscii, isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Runtime } from '../../core/util/runtime';

const MB = 2 ** 20;
/**
 * The size of V8's young generation. It counts towards the heap limit, but long-lived data cannot stay there. It is
 * larger in Node 24, but the difference is small next to a default heap.
 */
const YOUNG_GENERATION = 48 * MB;

function heapLimit(): number {
  const whole = getHeapStatistics().heap_size_limit;
  const flags = [process.env['NODE_OPTIONS'], ...process.execArgv].join(' ');
  const asked = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
  return asked > 0 ? Math.min(asked * MB, whole) : whole - YOUNG_GENERATION;
}

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

let measure: Runtime['stringWidth'] | undefined;

export const runtime: Runtime = {
  toText: (bytes, notation) => asBuffer(bytes).toString(notation),
  toBytes: (text, notation) => Buffer.from(text, notation),
  forIconv: asBuffer,
  isAscii,
  isUtf8,
  sha256: (text) => createHash('sha256').update(text).digest('hex'),
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Loading it takes a tenth of a command's start.
  stringWidth: (text) => (measure ??= (require('string-width') as { default: Runtime['stringWidth'] }).default)(text),
  heap: {
    limit: heapLimit(),
    used: () => getHeapStatistics().used_heap_size,
    collectGarbage() {
      setFlagsFromString('--expose-gc');
      runInNewContext('gc()');
    },
  },
};
