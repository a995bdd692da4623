/** Finds, reads and writes the lists of unreviewed sentences on disk. */
import { existsSync, realpathSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { lineEndOf } from '../formats/lines';
import {
  readUnreviewedList,
  UNREVIEWED_FILE,
  withEntries,
  writeUnreviewedList,
  type Entry,
  type Listing,
  type UnreviewedList,
} from '../formats/unreviewed-list';
import { sha256 } from '../formats/saved/container';
import { readBytes, writeWhole } from './files';
import { aboutFile, FileError } from '../util/file-errors';
import { isInside } from './project';

interface ListFile {
  file: string;
  stamp: string;
  text: string;
  list: UnreviewedList;
  /** A located message, if the file could not be read whole. */
  fault?: string;
}

/** The entries that may apply to a corpus file, from the lists in the folders above it. */
export interface Listed {
  /** The entries that name the file. */
  entries: Entry[];
  /** The entries of each file that no longer exists. This file may be one of them under a new name. */
  orphans: Entry[][];
  fault?: string;
}

/**
 * Converts a fault, written as `place: cause`, to a `FileError`, so that the error names the list and not the corpus.
 */
export function listError(fault: string): FileError {
  const cut = fault.indexOf(': ');
  return new FileError(fault.slice(0, cut), fault.slice(cut + 2));
}

const cache = new Map<string, ListFile>();

/** Returns a stamp that changes whenever the file does. It is empty if there is no such file. */
export function stampOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return '';
  }
}

/** Resolves symbolic links, so that a file has one entry under all its names. */
function realPath(path: string): string {
  const [absolute, folder] = [resolve(path), dirname(resolve(path))];
  if (existsSync(absolute)) return realpathSync(absolute);
  return folder === absolute ? absolute : join(realPath(folder), basename(absolute));
}

/** Lists the folders above a path, nearest first. */
function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

function readList(file: string): ListFile {
  const stamp = stampOf(file);
  if (cache.get(file)?.stamp === stamp) return cache.get(file)!;
  try {
    const text = stamp === '' ? '' : aboutFile(file, () => readBytes(file).toString('utf8'));
    const { list, fault } = readUnreviewedList(text);
    return cache
      .set(file, { file, stamp, text, list, fault: fault && `${file}:${fault.line}: ${fault.message}` })
      .get(file)!;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { file, stamp, text: '', list: new Map(), fault: error.message };
  }
}

/** Reads the lists in the folders above a corpus file, nearest first. All of them apply to the file. */
function listsAbove(path: string): ListFile[] {
  return foldersAbove(path)
    .map((folder) => join(folder, UNREVIEWED_FILE))
    .filter((file) => existsSync(file))
    .map(readList);
}

const nameIn = ({ file }: ListFile, path: string): string => relative(dirname(file), path).split(sep).join('/');

export function listedFor(corpusPath: string): Listed {
  const path = realPath(corpusPath);
  const listed: Listed = { entries: [], orphans: [] };
  for (const listFile of listsAbove(path)) {
    listed.fault ??= listFile.fault;
    const wanted = nameIn(listFile, path);
    for (const [name, { entries }] of listFile.list) {
      if (name === wanted) listed.entries = listed.entries.concat(entries);
      else if (entries.length > 0 && !existsSync(join(dirname(listFile.file), name))) listed.orphans.push(entries);
    }
  }
  return listed;
}

const entryStamps = new WeakMap<Entry[], string>();

const stampEntries = (entries: Entry[]): string =>
  entryStamps.get(entries) ?? entryStamps.set(entries, sha256(JSON.stringify(entries))).get(entries)!;

/** Gives each corpus file a stamp that changes with what is listed for it. It looks at each folder once. */
export function listStamper(): (corpusPath: string) => string {
  const byFolder = new Map<string, { real: string; lists: ListFile[]; shared: string }>();
  return (corpusPath) => {
    const folder = dirname(corpusPath);
    if (!byFolder.has(folder)) {
      const [real, { orphans, fault = '' }] = [realPath(folder), listedFor(corpusPath)];
      const lists = listsAbove(join(real, UNREVIEWED_FILE));
      byFolder.set(folder, { real, lists, shared: fault + orphans.map(stampEntries).join() });
    }
    const { real, lists, shared } = byFolder.get(folder)!;
    const listings = lists.flatMap(
      (listFile) => listFile.list.get(nameIn(listFile, join(real, basename(corpusPath)))) ?? [],
    );
    return shared + listings.map(({ entries }) => stampEntries(entries)).join();
  };
}

/**
 * Chooses the list for a file's entries. A new list goes to the top of the corpus's repository or to its project's
 * `root`, whichever is nearer. There it is committed with the corpus, and it still applies after the corpus has moved
 * to another folder.
 */
function homeOf(path: string, root: string | undefined): string {
  const folders = foldersAbove(path);
  const top = root !== undefined && isInside(realPath(root), path) ? realPath(root) : undefined;
  const end = folders.findIndex((folder) => folder === top || existsSync(join(folder, '.git')));
  const inside = folders.slice(0, Math.max(end, 0) + 1).map((folder) => join(folder, UNREVIEWED_FILE));
  return inside.find((file) => existsSync(file)) ?? inside.at(-1)!;
}

function save({ file, text }: ListFile, list: UnreviewedList): void {
  const newText = writeUnreviewedList(list).replaceAll('\n', lineEndOf(text));
  if (newText === text) return;
  if (newText === '') aboutFile(file, () => rmSync(file));
  else writeWhole(file, newText);
  cache.set(file, { file, stamp: stampOf(file), text: newText, list });
}

function requireWhole(lists: readonly ListFile[]): void {
  const fault = lists.find((listFile) => listFile.fault)?.fault;
  if (fault) throw listError(fault);
}

/**
 * Replaces the entries of a corpus file with `entries`. It also removes the `adopted` entries, which still have the
 * file's old name. A list that becomes empty is deleted. Nothing is written if a list has a fault.
 */
export function writeEntries(
  corpusPath: string,
  entries: Entry[],
  { root, adopted = [] }: { root?: string; adopted?: readonly Entry[] },
): void {
  const path = realPath(corpusPath);
  const above = listsAbove(path);
  requireWhole(above);
  const gone = new Set(adopted);
  const holdsAdopted = ({ entries: old }: Listing): boolean => gone.size > 0 && old.some((entry) => gone.has(entry));
  const home =
    above.find(
      (listFile) => listFile.list.has(nameIn(listFile, path)) || [...listFile.list.values()].some(holdsAdopted),
    ) ?? readList(homeOf(path, root));
  // The list that receives the entries is written first, so that a failure loses no entry.
  for (const listFile of [home, ...above.filter(({ file }) => file !== home.file)]) {
    const [list, name] = [new Map(listFile.list), nameIn(listFile, path)];
    const losers = [...list].filter(([, old]) => holdsAdopted(old));
    for (const [other, old] of losers)
      list.set(other, { ...old, entries: old.entries.filter((entry) => !gone.has(entry)) });
    if (listFile !== home && losers.length === 0 && !list.has(name)) continue;
    save(listFile, list.set(name, withEntries(list.get(name), listFile === home ? entries : [])));
  }
}

/** Moves the entries of a file or a folder that was renamed or moved. `root` is the root of its new project. */
export function moveEntries(oldPath: string, newPath: string, root: string | undefined): void {
  const from = realPath(oldPath);
  const paths = listsAbove(from).flatMap(({ file, list }) => [...list.keys()].map((name) => join(dirname(file), name)));
  for (const path of paths.filter((listed) => isInside(from, listed))) {
    const [target, { entries }] = [join(newPath, relative(from, path)), listedFor(path)];
    // An open document may have listed itself under the new name already.
    if (listedFor(target).entries.length === 0) writeEntries(target, entries, { root });
    writeEntries(path, [], {});
  }
}
