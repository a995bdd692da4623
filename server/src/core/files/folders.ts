import picomatch from 'picomatch';
import type { FileSystem } from '../../protocol/file-system';
import { formatOfName } from '../formats/detect';
import { aboutFile, FileError } from '../util/file-errors';
import { childOf, pathOf, placeOfName, relativePath } from './file-uris';

interface ListingOptions {
  /**
   * Includes broken links with the extension of one of our formats, such as git-annex leaves, so that reading them
   * reports an error.
   */
  withBrokenLinks?: boolean;
  withHidden?: boolean;
  /** Leaves out links to files. A glob does so, since it often matches the link's target too. */
  withoutLinks?: boolean;
  /** How many levels of folders to list. */
  depth?: number;
  /** Only the files whose URI passes this test are listed. */
  only?: (uri: string) => boolean;
  /** Called for each subfolder that cannot be listed, which is otherwise an error. */
  onUnreadable?: (error: FileError) => void;
  /** Names a folder in an error. */
  describe?: (uri: string) => string;
}

/** Lists the files in a folder and below it, in a fixed order. */
export async function filesIn(files: FileSystem, folder: string, options: ListingOptions = {}): Promise<string[]> {
  const {
    withBrokenLinks,
    withHidden,
    withoutLinks,
    depth = Infinity,
    only,
    onUnreadable,
    describe = pathOf,
  } = options;
  function skipFolder(error: unknown): string[] {
    if (!onUnreadable || !(error instanceof FileError)) throw error;
    onUnreadable(error);
    return [];
  }
  const entries = await aboutFile(describe(folder), () => files.list(folder));
  const found = entries
    .filter(({ name }) => (withHidden || !name.startsWith('.')) && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(async ({ name, isFolder, isFile, isLink }) => {
      const child = childOf(folder, name);
      // Links to folders are not followed, since they can form a loop.
      if (isFolder) return depth > 1 ? filesIn(files, child, { ...options, depth: depth - 1 }).catch(skipFolder) : [];
      if ((withoutLinks && isLink) || (only && !only(child))) return [];
      if (isFile) return [child];
      const stat = await files.stat(child).catch(() => undefined);
      return (stat ? stat.kind === 'file' : withBrokenLinks && formatOfName(name)) ? [child] : [];
    });
  return (await Promise.all(found)).flat();
}

async function filesMatchingOne(files: FileSystem, root: string, pattern: string): Promise<string[]> {
  const { base, glob } = picomatch.scan(pattern, { unescape: true });
  const start = placeOfName(base, root);
  const kind = (await files.stat(start).catch(() => undefined))?.kind;
  if (glob === '' || kind !== 'folder') return glob === '' && kind === 'file' ? [start] : [];
  // The glob is taken again with its escapes, and a `!` after the base is part of a name.
  const isMatch = picomatch(picomatch.scan(pattern).glob, { nonegate: true });
  return filesIn(files, start, {
    withHidden: /(?:^|[/{,])\./.test(glob),
    depth: glob.includes('**') ? Infinity : glob.split('/').length,
    only: (uri) => isMatch(relativePath(start, uri)),
    withoutLinks: true,
    onUnreadable: () => {},
  });
}

/** Lists the files that match any of the globs, which start from `root`. A glob with `!` in front excludes files. */
export async function filesMatching(files: FileSystem, root: string, globs: readonly string[]): Promise<string[]> {
  const exclusions = globs.filter((glob) => picomatch.scan(glob).negated);
  const wanted = globs.filter((glob) => !exclusions.includes(glob));
  const found = await Promise.all(wanted.map((glob) => filesMatchingOne(files, root, glob)));
  return [...new Set(found.flat())]
    .map((uri) => ({ uri, path: relativePath(root, uri) }))
    .filter(({ path }) => exclusions.every((glob) => picomatch.isMatch(path, glob)))
    .sort((a, b) => (a.path < b.path ? -1 : 1))
    .map(({ uri }) => uri);
}
