import picomatch from 'picomatch';
import { FileType, RelativePattern, Uri, workspace, type WorkspaceFolder } from 'vscode';

/** Each folder of a virtual file system may cost a request over the network. */
const MAX_FOLDERS = 2000;
const SKIPPED_FOLDERS = ['node_modules', '.git'];

/** Lists the folders level by level, so that a limit leaves out the deepest files. */
async function walk(root: Uri, glob: string, maxFiles: number): Promise<Uri[]> {
  const matches = picomatch(glob, { dot: true });
  const found: Uri[] = [];
  let room = MAX_FOLDERS;
  for (let level = [picomatch.scan(glob, { unescape: true }).base.replace(/[^/]*$/, '')]; level.length > 0;) {
    const listings = await Promise.all(
      level.map((path) => workspace.fs.readDirectory(Uri.joinPath(root, path)).then(undefined, () => [])),
    );
    const next: string[] = [];
    for (const [index, entries] of listings.entries()) {
      for (const [name, type] of entries) {
        const path = level[index] + name;
        if (type & FileType.File && matches(path)) found.push(Uri.joinPath(root, path));
        if (type === FileType.Directory && !SKIPPED_FOLDERS.includes(name) && room-- > 0) next.push(`${path}/`);
      }
    }
    level = found.length < maxFiles ? next : [];
  }
  return found;
}

interface Limits {
  folders?: readonly WorkspaceFolder[];
  /** As in `workspace.findFiles`. */
  exclude?: string | null;
  maxFiles?: number;
}

/**
 * Finds the files of the workspace that match a glob. VS Code's own search never answers for a virtual file system
 * that has no search provider, so such a folder is walked.
 */
export async function findFiles(glob: string, limits: Limits = {}): Promise<Uri[]> {
  const { folders = workspace.workspaceFolders ?? [], exclude, maxFiles } = limits;
  const searches = folders.map(async (folder) =>
    folder.uri.scheme === 'file'
      ? workspace.findFiles(new RelativePattern(folder, glob), exclude, maxFiles)
      : walk(folder.uri, glob, maxFiles ?? Infinity),
  );
  return (await Promise.all(searches)).flat().slice(0, maxFiles);
}
