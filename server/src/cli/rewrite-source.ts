import { statSync } from 'node:fs';
import { canEncode, decode, encode } from '../core/formats/encoding';
import type { TextSource } from '../core/sources/source';
import { aboutFile, FileError } from '../core/util/file-errors';
import type { Warn } from '../core/util/monitor';
import { readBytes, writeWhole } from '../hosts/node/disk';
import { conflictChanged } from '../protocol/conflicts';
import { counted } from '../protocol/numbers';

const refusal = (name: string, cause: string): FileError => new FileError(name, `${cause}, so it is left as it is`);

/** Refuses a text that the file's encoding cannot hold. */
export function requireEncodable({ name, encoding }: TextSource, text: string): void {
  if (canEncode(text, encoding!)) return;
  const unencodable = [...new Set(text)].find((character) => !canEncode(character, encoding!));
  throw refusal(name, `${encoding!.name} has no “${unencodable}”`);
}

/** Replaces a file that was read from disk, in its own encoding. */
export function rewriteSource(source: TextSource, newText: string, warn?: Warn): void {
  const { name, text, lines, encoding } = source;
  const conflict = conflictChanged(lines, newText);
  if (conflict) throw refusal(`${name}:${conflict.first + 1}`, 'the change would reach into a merge conflict');
  aboutFile(name, () => {
    const bytes = readBytes(name);
    if (!bytes.equals(encode(text, encoding!))) {
      if (decode(bytes, { encoding: encoding!.name }).text !== text)
        throw refusal(name, 'it has changed since it was read');
      throw refusal(name, `writing it back as ${encoding!.name} would change other bytes`);
    }
    requireEncodable(source, newText);
    const otherNames = statSync(name).nlink - 1;
    writeWhole(name, encode(newText, encoding!));
    if (otherNames > 0) warn?.(`${name}: the old text stays in ${counted(otherNames, 'other hard link')}`);
  });
}
