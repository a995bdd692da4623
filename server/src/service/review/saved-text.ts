import { decode, type EncodingOptions } from '../../core/formats/encoding';
import { splitLines, type Lines } from '../../core/formats/lines';
import { readBytes } from '../../core/files/files';
import { stampOf } from '../../core/files/unreviewed-lists';
import type { Document } from '../documents/document';
import { areEqual } from './pairing';

const lengthOf = (lines: Lines): number => lines.reduce((sum, { length }) => sum + length, 0);

/** Drops trailing empty lines, because some editors add a final line break to the text that they send. */
const withoutEmptyEnd = (lines: Lines): Lines => lines.slice(0, lines.findLastIndex(Boolean) + 1);

/** Reads a file's text. It returns `undefined` if the file is gone or unreadable. */
export function readSavedText(path: string, options: EncodingOptions): string | undefined {
  try {
    return decode(readBytes(path), options).text.replace(/^\uFEFF/, '');
  } catch {
    return undefined;
  }
}

/** Compares an open document with its file. LSP does not say whether a document has unsaved changes. */
export class SavedText {
  /** The last comparison. While the user types, a different length usually avoids reading the file again. */
  private last?: { stamp: string; length: number; equalVersion?: number };

  constructor(
    private readonly document: Document,
    private readonly path: string,
  ) {}

  read(): string | undefined {
    return readSavedText(this.path, this.document.options);
  }

  equalsDocument(): boolean {
    const [stamp, { lines, version }] = [stampOf(this.path), this.document];
    if (this.last?.stamp === stamp) {
      if (this.last.equalVersion === version) return true;
      if (this.last.length !== lengthOf(lines)) return false;
    }
    const text = this.read();
    const saved = text === undefined ? undefined : withoutEmptyEnd(splitLines(text));
    const isEqual = saved !== undefined && areEqual(saved, withoutEmptyEnd(lines));
    this.last = { stamp, length: saved ? lengthOf(saved) : -1, equalVersion: isEqual ? version : undefined };
    return isEqual;
  }
}
