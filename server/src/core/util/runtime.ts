/** The ways in which bytes are written as text. With `latin1`, each byte is the character of the same number. */
export type Notation = 'utf8' | 'latin1' | 'hex' | 'base64';

/**
 * The few primitives that Node has natively, and that a browser has differently or not at all. The core imports them as
 * `#runtime`, which `imports` in package.json resolves to one implementation or the other.
 */
export interface Runtime {
  /** Invalid UTF-8 becomes U+FFFD, and a byte order mark is kept. */
  toText(bytes: Uint8Array, notation: Notation): string;
  toBytes(text: string, notation: Notation): Uint8Array;
  /** The same memory, as the subclass of `Uint8Array` that iconv-lite needs. */
  forIconv(bytes: Uint8Array): Uint8Array;
  isAscii(bytes: Uint8Array): boolean;
  isUtf8(bytes: Uint8Array): boolean;
  /** The SHA-256 of the text's UTF-8, in hexadecimal. */
  sha256(text: string): string;
  /** The columns that a text takes on a terminal. */
  stringWidth(text: string): number;
  /** This thread's heap, in bytes. A browser does not reveal it. */
  heap?: { limit: number; used(): number; collectGarbage(): void };
}
