import { isUtf8 } from 'node:buffer';
import { UserError } from '../models/errors';

/** How a file's text lies in its bytes: all that is needed to write it back. */
export interface Encoding {
  name: 'utf-8' | 'utf-16le' | 'utf-16be';
  hasMark: boolean;
}

function markedEncoding(bytes: Uint8Array): Encoding['name'] | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : undefined;
}

/** `bytes` may be just the start of a file. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const marked = markedEncoding(bytes);
  if (!marked && bytes.subarray(0, 8192).includes(0)) throw new UserError('it is not a text file');
  return { name: marked ?? 'utf-8', hasMark: marked !== undefined };
}

export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const encoding = detectEncoding(bytes);
  if (encoding.name === 'utf-8' && !isUtf8(bytes)) {
    const line = bytes
      .toString('latin1')
      .split(/\r\n|\r|\n/)
      .findIndex((text) => !isUtf8(Buffer.from(text, 'latin1')));
    throw new UserError(`line ${line + 1} is not UTF-8; save the file as UTF-8 or UTF-16`);
  }
  return { text: new TextDecoder(encoding.name).decode(bytes), encoding };
}

export function encode(text: string, { name, hasMark }: Encoding): Buffer {
  const bytes = Buffer.from((hasMark ? '\uFEFF' : '') + text, name === 'utf-8' ? 'utf8' : 'utf16le');
  return name === 'utf-16be' ? bytes.swap16() : bytes;
}

export async function* decodeStream(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    for await (const chunk of chunks) {
      decoder ??= new TextDecoder(detectEncoding(chunk).name, { fatal: true });
      yield decoder.decode(chunk, { stream: true });
    }
    yield decoder?.decode() ?? '';
  } catch (error) {
    throw error instanceof TypeError ? new UserError('it is not UTF-8; save it as UTF-8 or UTF-16') : error;
  }
}
