import type { FileSystem } from '../../protocol/file-system';
import { detectFormat, type Format } from '../formats/detect';
import { decodeStart } from '../formats/encoding';
import { splitLines, type Lines } from '../formats/lines';
import { isSavedModel } from '../formats/saved/container';
import type { SourceOptions } from '../sources/source';
import { aboutFile } from '../util/file-errors';
import type { NamedFile } from './files';

const HEAD_BYTES = 256 * 1024;

/** Reads the start of a text file and detects its format. Returns undefined for a folder, a pipe or a saved model. */
export function sniff(
  files: FileSystem,
  { uri, name }: NamedFile,
  options: SourceOptions,
): Promise<{ lines: Lines; format: Format } | undefined> {
  return aboutFile(name, async () => {
    // A missing file is left for `read` to report.
    if (((await files.stat(uri))?.kind ?? 'file') !== 'file') return undefined;
    const head = await files.read(uri, HEAD_BYTES);
    if (isSavedModel(name, head)) return undefined;
    const lines = splitLines(decodeStart(head, options));
    return { lines, format: detectFormat(lines, { ...options, fileName: name }) };
  });
}
