import { setImmediate } from 'node:timers/promises';
import { disk } from '../../server/src/hosts/node/disk';

/** The disk as a browser sees its files: every answer comes in a later turn of the event loop. */
export const slowFiles = Object.fromEntries(
  Object.entries(disk)
    .filter(([name]) => name !== 'readSync' && name !== 'currentFolder')
    .map(([name, method]) => [name, (...args) => setImmediate().then(() => method(...args))]),
);
