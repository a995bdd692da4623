import { decode } from '../../formats/encoding';
import type { Lines } from '../../formats/lines';
import { readBytes } from '../../jobs/files/files';

export interface RightEncoding {
  /** VS Code's name for it. */
  encoding: string;
  label: string;
}

const isGarbled = (text: string): boolean => text.includes('\uFFFD') || text.includes('\0');

export const firstGarbledLine = (lines: Lines): number => lines.findIndex(isGarbled);

/** An editor decodes a file before we see it. If that lost characters which are whole on disk, this is how to read it. */
export function rightEncoding(path: string, encoding?: string): RightEncoding | undefined {
  try {
    const onDisk = decode(readBytes(path), { encoding });
    const { name } = onDisk.encoding;
    return isGarbled(onDisk.text) ? undefined : { encoding: name.toLowerCase().replace(/[-_]/g, ''), label: name };
  } catch {
    // A file that is gone or unreadable says nothing about the editor's copy.
    return undefined;
  }
}
