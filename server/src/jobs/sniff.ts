import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { detectFormat, formatOfName, type Format } from '../formats/detect';
import { detectEncoding } from '../formats/encoding';
import { splitLines } from '../formats/lines';
import { isSavedModel } from '../formats/saved/container';
import { aboutFile } from './files';

const HEAD_BYTES = 256 * 1024;

export function readHead(path: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.subarray(0, readSync(file, head));
  } finally {
    closeSync(file);
  }
}

/** The format of a text file, from its start alone. `undefined` for a folder, a pipe or a saved model. */
export function sniffFormat(path: string): Format | undefined {
  return aboutFile(path, () => {
    if (!statSync(path).isFile()) return undefined;
    const head = readHead(path);
    if (isSavedModel(path, head)) return undefined;
    return detectFormat(splitLines(new TextDecoder(detectEncoding(head).name).decode(head)), formatOfName(path));
  });
}
