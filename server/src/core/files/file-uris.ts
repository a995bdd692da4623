import { URI, Utils } from 'vscode-uri';

/** Some editors put `file:///` before an absolute path, and `URI.parse` refuses the fourth slash. */
const parse = (uri: string): URI => URI.parse(uri.replace(/^([^:/]+:\/{3})\/+/, '$1'));

/** A URI that needs no escapes and has no dots to resolve. Most are so, and parsing thousands would delay a keystroke. */
const PLAIN_FILE = /^file:\/\/(?:\/[\w-][\w.-]*)+$/;

/**
 * Returns the one spelling of a URI that is used to compare it and to name it to a `FileSystem`. Editors differ in what
 * they escape and in the case of a drive letter.
 */
export function placeOf(uri: string): string {
  if (PLAIN_FILE.test(uri)) return uri;
  try {
    const parsed = parse(uri);
    const path = parsed.path.replace(/(?<=[^/:])\/+$/, '');
    if (schemeOf(uri) !== 'file') return parsed.with({ path }).toString();
    const file = URI.from({ scheme: 'file', authority: parsed.authority.replace(/^localhost$/i, ''), path });
    // Joining nothing to a path resolves its `.` and `..`.
    return Utils.joinPath(file).toString();
  } catch {
    // A malformed URI names no file, but it can still name an open document.
    return uri;
  }
}

export const schemeOf = (uri: string): string => uri.slice(0, uri.indexOf(':')).toLowerCase();

/** Unlike `decodeURIComponent`, this leaves a stray percent sign alone. */
const unescaped = (name: string): string => (name.includes('%') ? URI.parse(`file:/${name}`).path.slice(1) : name);

/** Splits a place into its scheme with its authority, and the escaped names along its path. */
function partsOf(place: string): string[] {
  const [, origin, path] = /^((?:[^:/]+:)?(?:\/\/[^/?#]*)?)([^?#]*)/.exec(place)!;
  return [origin, ...path.split('/').filter(Boolean)];
}

export const nameOf = (uri: string): string => unescaped(partsOf(uri).slice(1).at(-1) ?? '');

/** The file's path on a disk, or else its unescaped URI. It names the file in a message. */
export function pathOf(uri: string): string {
  const parsed = parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : parsed.toString(true);
}

/** Returns the place of a name that is a URI or an absolute path, or else a path that starts from `folder`. */
export function placeOfName(name: string, folder = 'file:///'): string {
  if (/^[a-z][\w+.-]+:\//i.test(name)) return placeOf(name);
  if (/^(?:[a-z]:[\\/]|\\\\)/i.test(name)) return URI.file(name).toString();
  return Utils.resolvePath(parse(folder), name.replaceAll('\\', '/')).toString();
}

export function childOf(folder: string, path: string): string {
  const child = `${folder}/${path}`;
  return PLAIN_FILE.test(child) ? child : Utils.joinPath(parse(folder), path).toString();
}

export function folderOf(place: string): string {
  const folder = place.slice(0, place.lastIndexOf('/'));
  return PLAIN_FILE.test(place) && PLAIN_FILE.test(folder) ? folder : Utils.dirname(parse(place)).toString();
}

/** The folder that holds a place. A root has none. */
export function folderAbove(place: string): string | undefined {
  const folder = folderOf(place);
  return partsOf(place).length <= 1 || folder === place ? undefined : folder;
}

/** Lists the folders above a place, nearest first. */
export function foldersAbove(place: string): string[] {
  const folder = folderAbove(place);
  return folder === undefined ? [] : [folder, ...foldersAbove(folder)];
}

/** The path from a folder to a place, with forward slashes. It starts with `..` if the place is outside the folder. */
export function relativePath(folder: string, place: string): string {
  if (place.startsWith(`${folder}/`) && PLAIN_FILE.test(place) && PLAIN_FILE.test(folder))
    return place.slice(folder.length + 1);
  const [from, to] = [partsOf(folder), partsOf(place)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared).map(unescaped)].join('/');
}

export const isInside = (folder: string, place: string): boolean => !/^\.\.(?:\/|$)/.test(relativePath(folder, place));

/** The extension of a file's name, with its dot. It is empty if there is none. */
export const extensionOf = (uri: string): string => Utils.extname(parse(uri));
