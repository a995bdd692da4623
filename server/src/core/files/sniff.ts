import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { detectFormat, type Format } from '../formats/detect';
import { decodeStart } from '../formats/encoding';
import { splitLines, type Lines } from '../formats/lines';
import { isSavedModel } from '../formats/saved/container';
import { aboutFile, FileError } from '../util/file-errors';
import { isExport } from '../sources/exports';
import type { SourceOptions } from '../sources/source';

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

/** Reads the start of a text file and detects its format. Returns undefined for a folder, a pipe or a saved model. */
function sniff(path: string, options: SourceOptions): { lines: Lines; format: Format } | undefined {
  return aboutFile(path, () => {
    if (!statSync(path).isFile()) return undefined;
    const head = readHead(path);
    if (isSavedModel(path, head)) return undefined;
    const lines = splitLines(decodeStart(head, options));
    return { lines, format: detectFormat(lines, { ...options, fileName: path }) };
  });
}

/** Detects the format of a text file from its start alone. */
export const sniffFormat = (path: string, options: SourceOptions): Format | undefined => sniff(path, options)?.format;

/**
 * Tests from its start whether a file holds a program's results. A read error is left for the file's reader to report.
 */
export function sniffsAsExport(path: string, options: SourceOptions): boolean {
  try {
    const start = options.format ? undefined : sniff(path, options);
    return start !== undefined && isExport({ name: path, ...start });
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}
