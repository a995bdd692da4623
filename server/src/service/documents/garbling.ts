import { decode } from '../../core/formats/encoding';
import type { Lines } from '../../core/formats/lines';
import type { FileSystem } from '../../protocol/file-system';

export interface RightEncoding {
  /** VS Code's name for the encoding. */
  encoding: string;
  label: string;
}

const isGarbled = (text: string): boolean => text.includes('\uFFFD') || text.includes('\0');

export const firstGarbledLine = (lines: Lines): number => lines.findIndex(isGarbled);

/**
 * The encoding in which to reopen a file that the editor decoded wrongly. It returns `undefined` if the file on disk is
 * garbled too.
 */
export async function rightEncoding(
  files: FileSystem,
  place: string,
  encoding?: string,
): Promise<RightEncoding | undefined> {
  try {
    const onDisk = decode(await files.read(place), { encoding });
    const { name } = onDisk.encoding;
    return isGarbled(onDisk.text) ? undefined : { encoding: name.toLowerCase().replace(/[-_]/g, ''), label: name };
  } catch {
    // A file that is gone or unreadable says nothing about the editor's copy.
    return undefined;
  }
}
