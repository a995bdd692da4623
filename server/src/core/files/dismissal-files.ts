import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { DISMISSALS_FILE, readDismissals, withDismissal, withoutDismissal } from '../formats/dismissals';
import { readBytes, writeWhole } from './files';
import { aboutFile, FileError } from '../util/file-errors';
import { isInside } from './project';

/** Lists the dismissal files in a corpus file's folder and above it, nearest first. All of them apply to the file. */
function filesAbove(path: string): string[] {
  const files: string[] = [];
  for (let folder = dirname(resolve(path)); ; folder = dirname(folder)) {
    files.push(join(folder, DISMISSALS_FILE));
    if (folder === dirname(folder)) return files.filter((file) => existsSync(file));
  }
}

function read(file: string): { text: string; keys: Set<string> } {
  const text = existsSync(file) ? aboutFile(file, () => readBytes(file).toString('utf8')) : '';
  const { keys, fault } = readDismissals(text);
  if (fault) throw new FileError(`${file}:${fault.line}`, fault.message);
  return { text, keys };
}

/** Returns a test for dismissed keys. It reads each dismissal file once, however many corpus files share it. */
export function dismissalsReader(): (path: string, key: string) => boolean {
  const [byFile, byPath] = [new Map<string, Set<string>>(), new Map<string, Set<string>[]>()];
  const keysIn = (file: string): Set<string> => byFile.get(file) ?? byFile.set(file, read(file).keys).get(file)!;
  return (path, key) =>
    (byPath.get(path) ?? byPath.set(path, filesAbove(path).map(keysIn)).get(path)!).some((keys) => keys.has(key));
}

/**
 * Adds a dismissal to the nearest dismissal file. If there is none, it creates one in the project's `root`, or beside
 * the corpus if that is outside the project.
 */
export function saveDismissal(path: string, root: string | undefined, key: string, excerpt: string): void {
  const folder = root !== undefined && isInside(root, resolve(path)) ? root : dirname(resolve(path));
  const file = filesAbove(path).at(0) ?? join(folder, DISMISSALS_FILE);
  writeWhole(file, withDismissal(read(file).text, key, excerpt));
}

export function forgetDismissal(path: string, key: string): void {
  for (const file of filesAbove(path)) {
    const { text, keys } = read(file);
    if (keys.has(key)) writeWhole(file, withoutDismissal(text, key));
  }
}
