import { statSync } from 'node:fs';
import { canEncode, decode, encode } from '../../formats/encoding';
import { counted } from '../../protocol/numbers';
import { aboutFile, FileError, readBytes, writeWhole } from '../files/files';
import type { Warn } from '../monitor';
import type { TextSource } from './source';

/** Replaces a file that was read from disk, in its own encoding. */
export function rewriteSource({ name, text, encoding }: TextSource, newText: string, warn?: Warn): void {
  const refusal = (cause: string): FileError => new FileError(name, `${cause}, so it is left as it is`);
  aboutFile(name, () => {
    const bytes = readBytes(name);
    if (!encode(text, encoding!).equals(bytes)) {
      if (decode(bytes, { encoding: encoding!.name }).text !== text) throw refusal('it has changed since it was read');
      throw refusal(`writing it back as ${encoding!.name} would change other bytes`);
    }
    if (!canEncode(newText, encoding!)) {
      const stranger = [...new Set(newText)].find((character) => !canEncode(character, encoding!));
      throw refusal(`${encoding!.name} has no “${stranger}”`);
    }
    const otherNames = statSync(name).nlink - 1;
    writeWhole(name, encode(newText, encoding!));
    if (otherNames > 0) warn?.(`${name}: the old text stays in ${counted(otherNames, 'other hard link')}`);
  });
}
