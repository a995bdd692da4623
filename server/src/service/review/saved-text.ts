import { stampOf } from '../../core/files/files';
import { decode, type EncodingOptions } from '../../core/formats/encoding';
import { splitLines, type Lines } from '../../core/formats/lines';
import type { FileSystem } from '../../protocol/file-system';
import type { Document } from '../documents/document';
import { areEqual } from './pairing';

const lengthOf = (lines: Lines): number => lines.reduce((sum, { length }) => sum + length, 0);

/** Drops trailing empty lines, because some editors add a final line break to the text that they send. */
const withoutEmptyEnd = (lines: Lines): Lines => lines.slice(0, lines.findLastIndex(Boolean) + 1);

/** Reads a file's text. It returns `undefined` if the file is gone or unreadable. */
export async function readSavedText(
  files: FileSystem,
  place: string,
  options: EncodingOptions,
): Promise<string | undefined> {
  try {
    return decode(await files.read(place), options).text.replace(/^\uFEFF/, '');
  } catch {
    return undefined;
  }
}

/** Compares an open document with its file. LSP does not say whether a document has unsaved changes. */
export class SavedText {
  /** The last comparison. While the user types, a different length usually avoids reading the file again. */
  private last?: { stamp: string; length: number; equalVersion?: number };

  constructor(
    private readonly files: FileSystem,
    private readonly document: Document,
    private readonly place: string,
  ) {}

  read(): Promise<string | undefined> {
    return readSavedText(this.files, this.place, this.document.options);
  }

  async equalsDocument(): Promise<boolean> {
    const [stamp, { lines, version }] = [await stampOf(this.files, this.place), this.document];
    if (this.last?.stamp === stamp) {
      if (this.last.equalVersion === version) return true;
      if (this.last.length !== lengthOf(lines)) return false;
    }
    const text = await this.read();
    const saved = text === undefined ? undefined : withoutEmptyEnd(splitLines(text));
    const isEqual = saved !== undefined && areEqual(saved, withoutEmptyEnd(lines));
    this.last = { stamp, length: saved ? lengthOf(saved) : -1, equalVersion: isEqual ? version : undefined };
    return isEqual;
  }
}
