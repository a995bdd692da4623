import iconv from 'iconv-lite';
import { runtime } from '#runtime';
import { UserError } from '../util/errors';
import { decodeAs, guessLegacyEncoding } from './legacy-encodings';

/** How a file's text is encoded. This is enough to write the file back in the same way. */
export interface Encoding {
  /** A name that iconv knows. */
  name: string;
  hasMark: boolean;
  /** The encoding was guessed, because the bytes do not prove it. */
  isGuess: boolean;
}

export interface EncodingOptions {
  /** An encoding that overrides detection. */
  encoding?: string;
  /** An encoding that is used only where detection would have to guess. */
  legacyEncoding?: string;
}

const MARKS: readonly [name: string, mark: number[]][] = [
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-32LE', [0xff, 0xfe, 0, 0]],
  ['UTF-32BE', [0, 0, 0xfe, 0xff]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

/** Compression formats and their first bytes. Corpora and ARPA models are usually distributed compressed. */
const COMPRESSIONS: readonly [name: string, start: RegExp][] = [
  ['gzip', /^1f8b08/],
  ['bzip2', /^425a683[1-9]314159/],
  ['xz', /^fd377a585a00/],
];

const SAMPLE_BYTES = 8192;

const startsWith = (bytes: Uint8Array, start: number[]): boolean => start.every((byte, at) => bytes[at] === byte);

function areEqual(first: Uint8Array, second: Uint8Array): boolean {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  return at === first.length && at === second.length;
}

/**
 * Detects UTF-16 without a byte order mark. Spaces, line ends and tags are ASCII in every corpus, and in UTF-16 each
 * has a zero byte on the same side.
 */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  const zeros = [0, 0];
  for (let index = 0; index < sample.length; index++) if (sample[index] === 0) zeros[index % 2]++;
  const name = zeros[1] > 5 * zeros[0] ? 'UTF-16LE' : zeros[0] > 5 * zeros[1] ? 'UTF-16BE' : undefined;
  if (!name || zeros[0] + zeros[1] < sample.length / 40) return undefined;
  return /[^\P{Cc}\t\r\n\f]/u.test(decodeAs(sample, name)) ? undefined : name;
}

/** Drops the last UTF-8 character if it may be incomplete. */
function wholeCharacters(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && end > bytes.length - 4 && bytes[end - 1] >= 0x80 && bytes[--end] < 0xc0);
  return bytes.subarray(0, end);
}

function lineOfFirstBadByte(bytes: Uint8Array, name: string): number {
  return decodeAs(bytes, name)
    .split('\uFFFD', 1)[0]
    .split(/\r\n|\r|\n/).length;
}

function detectEncoding(bytes: Uint8Array, options: EncodingOptions & { isPartial?: boolean } = {}): Encoding {
  const marked = MARKS.find(([, mark]) => startsWith(bytes, mark))?.[0];
  if (marked) return { name: marked, hasMark: true, isGuess: false };
  const head = runtime.toText(bytes.subarray(0, 8), 'hex');
  const compression = COMPRESSIONS.find(([, start]) => start.test(head))?.[0];
  if (compression) throw new UserError(`it is packed with ${compression}; unpack it first`);
  const knownEncoding = (name: string): Encoding => {
    if (!iconv.encodingExists(name)) throw new UserError(`“${String(name)}” is not a known encoding`);
    return { name, hasMark: false, isGuess: false };
  };
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const utf16 = sample.includes(0) ? unmarkedUtf16(sample) : undefined;
  if (options.encoding !== undefined)
    return knownEncoding(/^utf-?16$/i.test(options.encoding) ? (utf16 ?? 'UTF-16LE') : options.encoding);
  if (utf16) return knownEncoding(utf16);
  if (sample.includes(0)) throw new UserError('it is not a text file');
  if (runtime.isUtf8(bytes) || (options.isPartial && runtime.isUtf8(wholeCharacters(bytes))))
    return knownEncoding('UTF-8');
  if (options.legacyEncoding !== undefined) return knownEncoding(options.legacyEncoding);

  const asUtf8 = runtime.toText(bytes, 'utf8');
  const bad = asUtf8.split('\uFFFD').length - 1;
  if (asUtf8.replace(/[\p{ASCII}\uFFFD]+/gu, '').length >= 2 * bad) {
    const line = lineOfFirstBadByte(bytes, 'UTF-8');
    throw new UserError(`it is UTF-8, but line ${line} holds bytes that are not; mend that line, or give --encoding`);
  }
  return { name: guessLegacyEncoding(bytes), hasMark: false, isGuess: true };
}

export function decode(bytes: Uint8Array, options: EncodingOptions = {}): { text: string; encoding: Encoding } {
  const encoding = detectEncoding(bytes, options);
  const text = decodeAs(bytes, encoding.name);
  if (text.includes('\uFFFD') && !areEqual(encode(text, encoding), bytes)) {
    const line = lineOfFirstBadByte(bytes, encoding.name);
    throw new UserError(`line ${line} holds bytes that are not ${encoding.name}; --encoding names the right encoding`);
  }
  // After a lost or stray byte, each character is made of two halves, and a final line end reads as U+0A00 or U+0D00.
  if (/^utf-?16/i.test(encoding.name) && bytes.length % 2 === 1 && /(?:\u0a00|\u0d00)$/.test(text))
    throw new UserError(`it is ${encoding.name}, but a byte is missing or extra, which garbles all that follows`);
  return { text, encoding };
}

/** Decodes the first bytes of a file, which may end within a character. */
export function decodeStart(bytes: Uint8Array, options: EncodingOptions): string {
  return decodeAs(bytes, detectEncoding(bytes, { ...options, isPartial: true }).name);
}

export function encode(text: string, { name, hasMark }: Encoding): Uint8Array {
  return iconv.encode(text, name, { addBOM: hasMark });
}

/** Whether the encoding has every character of the text. A missing one would be written as a question mark. */
export function canEncode(text: string, { name }: Encoding): boolean {
  return iconv.decode(iconv.encode(text, name, { addBOM: false }), name, { stripBOM: false }) === text;
}

export function describeGuess({ name }: Encoding): string {
  return `The file is not UTF-8, and ${name} is a guess. The “encoding” option overrides that.`;
}

/** Decodes a stream. Unless an encoding is given, it is detected at the first chunk that is not plain ASCII. */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array>,
  options: EncodingOptions,
  onGuess: (encoding: Encoding) => void,
): AsyncGenerator<string, void> {
  let decode: ((chunk?: Uint8Array) => string) | undefined;
  for await (const chunk of chunks) {
    if (!decode && (options.encoding !== undefined || !runtime.isAscii(chunk) || chunk.includes(0))) {
      const encoding = detectEncoding(chunk, { ...options, isPartial: true });
      if (encoding.isGuess) onGuess(encoding);
      decode = streamDecoder(encoding.name);
    }
    yield decode ? decode(chunk) : runtime.toText(chunk, 'latin1');
  }
  yield decode?.() ?? '';
}

/**
 * Returns a decoder, which must be called without a chunk at the end. Invalid UTF-8 later in the stream is an error,
 * and is not turned into replacement characters.
 */
function streamDecoder(name: string): (chunk?: Uint8Array) => string {
  if (!/^utf-?8$/i.test(name)) {
    const decoder = iconv.getDecoder(name);
    return (chunk) =>
      chunk ? decoder.write(runtime.forIconv(chunk) as Parameters<typeof decoder.write>[0]) : (decoder.end() ?? '');
  }
  const strict = new TextDecoder('utf-8', { fatal: true });
  return (chunk) => {
    try {
      return strict.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new UserError('it holds bytes that are not UTF-8; --encoding names the right encoding');
    }
  };
}
