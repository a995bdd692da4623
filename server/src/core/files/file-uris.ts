import { posix, resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';

const IS_WINDOWS = process.platform === 'win32';

function partsOf(uri: string): { scheme: string; path: string } {
  const [, scheme = '', rest] = /^(?:([^:/]+):)?([^?#]*)/.exec(uri)!;
  // Unlike decodeURIComponent, this leaves a stray percent sign alone.
  return { scheme, path: unescape(rest) };
}

/**
 * Where a URI is on this machine's disk, if it is. Editors differ in what they escape and in the case of a drive
 * letter, and all their spellings give one path.
 */
export function pathOf(uri: string, windows = IS_WINDOWS): string | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  try {
    const path = fileURLToPath(uri.replace(/%(?![\da-f]{2})/gi, '%25'), { windows });
    return windows ? path.replace(/^[A-Z]:/, (drive) => drive.toLowerCase()) : path;
  } catch {
    // An example is another machine's share, outside Windows. The editor's copy of the text can still be used.
    return undefined;
  }
}

/** Returns a key that is the same for all URIs of one document. */
export const placeOf = (uri: string): string => pathOf(uri) ?? uri;

/**
 * Returns a path for matching folders and globs only. A document of a virtual file system gets a path that no disk has.
 */
export function pathForSettings(uri: string): string {
  const { scheme, path } = partsOf(uri);
  return pathOf(uri) ?? resolve('/', `<${scheme}>`, `./${path}`);
}

export const nameOf = (uri: string): string => posix.basename(partsOf(uri).path);
