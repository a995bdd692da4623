/** Finds, reads and writes the stored lists of unreviewed sentences. */
import type { FileSystem } from '../../protocol/file-system';
import { lineEndOf } from '../formats/lines';
import { sha256 } from '../formats/saved/container';
import {
  readUnreviewedList,
  UNREVIEWED_FILE,
  withEntries,
  writeUnreviewedList,
  type Entry,
  type Listing,
  type UnreviewedList,
} from '../formats/unreviewed-list';
import { listError, type Listed } from '../sources/review/review-state';
import { aboutFile, FileError } from '../util/file-errors';
import { childOf, folderAbove, folderOf, foldersAbove, isInside, nameOf, pathOf, relativePath } from './file-uris';
import { exists, named, readText, stampOf, writeFile } from './files';

interface ListFile {
  folder: string;
  /** It is empty if the folder has no list. */
  stamp: string;
  text: string;
  list: UnreviewedList;
  /** A located message, if the file could not be read whole. */
  fault?: string;
}

/** The list that was last read or written in each folder. */
const cache = new Map<string, ListFile>();

/** Resolves symbolic links, so that a file has one entry under all its names. The file need not exist. */
function realPlace(files: FileSystem, place: string): Promise<string> {
  return files.resolveLinks(place).catch(async () => {
    const folder = folderAbove(place);
    return folder === undefined ? place : childOf(await realPlace(files, folder), nameOf(place));
  });
}

async function listIn(files: FileSystem, folder: string): Promise<ListFile> {
  const file = childOf(folder, UNREVIEWED_FILE);
  const stamp = await stampOf(files, file);
  if (cache.get(folder)?.stamp === stamp) return cache.get(folder)!;
  try {
    const text = stamp === '' ? '' : await readText(files, file);
    const { list, fault } = readUnreviewedList(text);
    const message = fault && `${pathOf(file)}:${fault.line}: ${fault.message}`;
    return cache.set(folder, { folder, stamp, text, list, fault: message }).get(folder)!;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { folder, stamp, text: '', list: new Map(), fault: error.message };
  }
}

/** Reads the lists in the folders above a corpus file, nearest first. All of them apply to the file. */
async function listsAbove(files: FileSystem, place: string): Promise<ListFile[]> {
  const lists = await Promise.all(foldersAbove(place).map((folder) => listIn(files, folder)));
  return lists.filter(({ stamp }) => stamp !== '');
}

/** The listings of the files that no longer exist. */
async function orphansIn(files: FileSystem, { folder, list }: ListFile): Promise<Listing[]> {
  const orphans = [...list].map(async ([name, listing]) =>
    listing.entries.length > 0 && !(await exists(files, childOf(folder, name))) ? [listing] : [],
  );
  return (await Promise.all(orphans)).flat();
}

type ListReader = (place: string) => Promise<Listed & { stamp: () => string }>;

const listingStamps = new WeakMap<Listing, string>();

const stampListing = (listing: Listing): string =>
  listingStamps.get(listing) ?? listingStamps.set(listing, sha256(JSON.stringify(listing.entries))).get(listing)!;

/**
 * Returns a function that tells what is listed for a corpus file, with a stamp that changes when that does. It looks at
 * each folder once, so it serves one job.
 */
function listReaderBy(files: FileSystem, resolve: (place: string) => Promise<string>): ListReader {
  type Visited = ListFile & { vanished: Listing[] };
  async function read(folder: string): Promise<Visited[]> {
    const [listFile, above] = await Promise.all([listIn(files, folder), listsOver(folder)]);
    return listFile.stamp === '' ? above : [{ ...listFile, vanished: await orphansIn(files, listFile) }, ...above];
  }
  const byFolder = new Map<string, Promise<Visited[]>>();
  async function listsOver(place: string): Promise<Visited[]> {
    const folder = folderAbove(place);
    return folder === undefined ? [] : (byFolder.get(folder) ?? byFolder.set(folder, read(folder)).get(folder)!);
  }
  return async (corpus) => {
    const place = await resolve(corpus);
    const lists = await listsOver(place);
    const listings = lists.flatMap(({ folder, list }) => list.get(relativePath(folder, place)) ?? []);
    const orphans = lists.flatMap(({ vanished }) => vanished).filter((listing) => !listings.includes(listing));
    const fault = lists.find((list) => list.fault)?.fault;
    return {
      entries: listings.flatMap(({ entries }) => entries),
      orphans: orphans.map(({ entries }) => entries),
      fault,
      stamp: () => [fault, ...orphans.map(stampListing), '', ...listings.map(stampListing)].join(),
    };
  };
}

export const listReader = (files: FileSystem): ListReader => listReaderBy(files, (place) => realPlace(files, place));

/** Gives only the stamps. It runs while the user types, so it resolves the links of folders but not of each file. */
export function listStamper(files: FileSystem): (place: string) => Promise<string> {
  const realFolders = new Map<string, Promise<string>>();
  const read = listReaderBy(files, async (place) => {
    const folder = folderOf(place);
    const real = await (realFolders.get(folder) ?? realFolders.set(folder, realPlace(files, folder)).get(folder)!);
    return real === folder ? place : childOf(real, nameOf(place));
  });
  return async (place) => (await read(place)).stamp();
}

export const listedFor = (files: FileSystem, place: string): Promise<Listed> => listReader(files)(place);

/**
 * Chooses the list for a file's entries. A new list goes to the top of the corpus's repository or to its project's
 * `root`, whichever is nearer. There it is committed with the corpus, and it still applies after the corpus has moved
 * to another folder.
 */
async function homeOf(files: FileSystem, place: string, root?: string): Promise<ListFile> {
  const [folders, top] = [foldersAbove(place), root && (await realPlace(files, root))];
  const isTop = await Promise.all(
    folders.map(async (folder) => folder === top || exists(files, childOf(folder, '.git'))),
  );
  const inside = folders.slice(0, Math.max(isTop.indexOf(true), 0) + 1);
  const lists = await Promise.all(inside.map((folder) => listIn(files, folder)));
  return lists.find(({ stamp }) => stamp !== '') ?? lists.at(-1)!;
}

async function save(files: FileSystem, { folder, text }: ListFile, list: UnreviewedList): Promise<void> {
  const file = named(childOf(folder, UNREVIEWED_FILE));
  const newText = writeUnreviewedList(list).replaceAll('\n', lineEndOf(text));
  if (newText === text) return;
  await (newText === '' ? aboutFile(file.name, () => files.remove(file.uri)) : writeFile(files, file, newText));
  cache.set(folder, { folder, stamp: await stampOf(files, file.uri), text: newText, list });
}

/**
 * Replaces the entries of a corpus file with `entries`. It also removes the `adopted` entries, which still have the
 * file's old name. A list that becomes empty is deleted. Nothing is written if a list has a fault.
 */
export async function writeEntries(
  files: FileSystem,
  corpus: string,
  entries: Entry[],
  { root, adopted = [] }: { root?: string; adopted?: readonly Entry[] },
): Promise<void> {
  const place = await realPlace(files, corpus);
  const above = await listsAbove(files, place);
  const fault = above.find((listFile) => listFile.fault)?.fault;
  if (fault) throw listError(fault);
  const gone = new Set(adopted);
  const holdsAdopted = ({ entries: old }: Listing): boolean => gone.size > 0 && old.some((entry) => gone.has(entry));
  const home =
    above.find(({ folder, list }) => list.has(relativePath(folder, place)) || [...list.values()].some(holdsAdopted)) ??
    (await homeOf(files, place, root));
  // The list that receives the entries is written first, so that a failure loses no entry.
  for (const listFile of [home, ...above.filter(({ folder }) => folder !== home.folder)]) {
    const [list, name] = [new Map(listFile.list), relativePath(listFile.folder, place)];
    const losers = [...list].filter(([, old]) => holdsAdopted(old));
    for (const [other, old] of losers)
      list.set(other, { ...old, entries: old.entries.filter((entry) => !gone.has(entry)) });
    if (listFile !== home && losers.length === 0 && !list.has(name)) continue;
    await save(files, listFile, list.set(name, withEntries(list.get(name), listFile === home ? entries : [])));
  }
}

/** Moves the entries of a file or a folder that was renamed or moved. `root` is the root of its new project. */
export async function moveEntries(files: FileSystem, oldPlace: string, newPlace: string, root?: string): Promise<void> {
  const from = await realPlace(files, oldPlace);
  const lists = await listsAbove(files, from);
  const places = lists.flatMap(({ folder, list }) => [...list.keys()].map((name) => childOf(folder, name)));
  for (const place of places.filter((listed) => isInside(from, listed))) {
    const [target, { entries }] = [childOf(newPlace, relativePath(from, place)), await listedFor(files, place)];
    // An open document may have listed itself under the new name already.
    if ((await listedFor(files, target)).entries.length === 0) await writeEntries(files, target, entries, { root });
    await writeEntries(files, place, [], {});
  }
}
