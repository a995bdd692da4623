import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { detectFormat, type Format } from '../../formats/detect';
import { decodeStart } from '../../formats/encoding';
import { splitLines } from '../../formats/lines';
import { isSavedModel } from '../../formats/saved/container';
import { aboutFile } from '../files/files';
import type { SourceOptions } from './source';

const HEAD_BYTES = 256 * 1024;

function readHead(path: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

/** The format of a text file, from its start alone. `undefined` for a folder, a pipe or a saved model. */
export function sniffFormat(path: string, options: SourceOptions): Format | undefined {
  return aboutFile(path, () => {
    if (!statSync(path).isFile()) return undefined;
    const head = readHead(path);
    if (isSavedModel(path, head)) return undefined;
    return detectFormat(splitLines(decodeStart(head, options)), { ...options, fileName: path });
  });
}
