import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
// The slash selects the npm package, which iconv-lite also uses in a browser, and not Node's module.
import { Buffer } from 'buffer/';
import stringWidth from 'string-width';
import type { Runtime } from '../core/util/runtime';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { fatal: true });

const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);

/** The runtime of everything that is not Node: pages, web workers, and bundles of the library. */
export const runtime: Runtime = {
  toText: (bytes, notation) => (notation === 'utf8' ? decoder.decode(bytes) : asBuffer(bytes).toString(notation)),
  toBytes: (text, notation) => (notation === 'utf8' ? encoder.encode(text) : Buffer.from(text, notation)),
  forIconv: asBuffer,
  isAscii: (bytes) => bytes.every((byte) => byte < 0x80),
  isUtf8(bytes) {
    try {
      strictDecoder.decode(bytes);
      return true;
    } catch {
      return false;
    }
  },
  sha256: (text) => bytesToHex(sha256(encoder.encode(text))),
  stringWidth,
};
