import type { FileSystem } from '../../protocol/file-system';
import { DISMISSALS_FILE, readDismissals, withDismissal, withoutDismissal } from '../formats/dismissals';
import { FileError } from '../util/file-errors';
import { childOf, folderOf, foldersAbove, isInside, pathOf } from './file-uris';
import { exists, named, readText, writeFile } from './files';

interface DismissalFile {
  uri: string;
  text: string;
  keys: Set<string>;
}

/** Reads the dismissal files in a corpus file's folder and above it, nearest first. All of them apply to the file. */
async function filesAbove(files: FileSystem, place: string): Promise<DismissalFile[]> {
  const found: DismissalFile[] = [];
  for (const uri of foldersAbove(place).map((folder) => childOf(folder, DISMISSALS_FILE))) {
    if (!(await exists(files, uri))) continue;
    const text = await readText(files, uri);
    const { keys, fault } = readDismissals(text);
    if (fault) throw new FileError(`${pathOf(uri)}:${fault.line}`, fault.message);
    found.push({ uri, text, keys });
  }
  return found;
}

/** Returns a test for the dismissed keys of some corpus files. It reads the dismissals once for each folder. */
export async function readDismissed(
  files: FileSystem,
  places: readonly string[],
): Promise<(place: string, key: string) => boolean> {
  const [byFolder, byPlace] = [new Map<string, DismissalFile[]>(), new Map<string, DismissalFile[]>()];
  for (const place of places) {
    const folder = folderOf(place);
    if (!byFolder.has(folder)) byFolder.set(folder, await filesAbove(files, place));
    byPlace.set(place, byFolder.get(folder)!);
  }
  return (place, key) => byPlace.get(place)?.some(({ keys }) => keys.has(key)) ?? false;
}

/**
 * Adds a dismissal to the nearest dismissal file. If there is none, it creates one in the project's `root`, or beside
 * the corpus if that is outside the project.
 */
export async function saveDismissal(
  files: FileSystem,
  place: string,
  root: string | undefined,
  { key, excerpt }: { key: string; excerpt: string },
): Promise<void> {
  const folder = root !== undefined && isInside(root, place) ? root : folderOf(place);
  const { uri, text } = (await filesAbove(files, place)).at(0) ?? { uri: childOf(folder, DISMISSALS_FILE), text: '' };
  await writeFile(files, named(uri), withDismissal(text, key, excerpt));
}

export async function forgetDismissal(files: FileSystem, place: string, key: string): Promise<void> {
  for (const { uri, text, keys } of await filesAbove(files, place))
    if (keys.has(key)) await writeFile(files, named(uri), withoutDismissal(text, key));
}
