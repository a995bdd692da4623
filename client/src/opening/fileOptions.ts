// Writes the setting `treellis.files`, which says how single files are read.
import { ConfigurationTarget, Uri, workspace } from 'vscode';
import { literalGlob, pathOfLiteralGlob } from '../../../server/src/protocol/globs';
import { oneAtATime } from '../../../server/src/protocol/queue';
import type { Settings } from '../../../server/src/protocol/settings';
import { SETTINGS_SECTION } from '../settings';
import type { Moved } from '../text/moves';
import { mention } from '../ui/notify';

type FileOptions = Settings['files'];

/** Each change reads what the one before wrote, as when several files are moved at once. */
const queue = oneAtATime();

/** Changes the setting of the workspace folder that holds `place`, unless `change` gives nothing. */
function changeFileOptions(place: Uri, change: (options: FileOptions) => FileOptions | undefined): Promise<void> {
  return queue(async () => {
    const section = workspace.getConfiguration(SETTINGS_SECTION, place);
    const changed = change(section.inspect<FileOptions>('files')?.workspaceFolderValue ?? {});
    if (changed) await section.update('files', changed, ConfigurationTarget.WorkspaceFolder);
  });
}

const globOf = (file: Uri): string => literalGlob(workspace.asRelativePath(file, false));

/** Makes Treellis read and write the file's tags in another column. */
export async function useColumn(file: Uri, column: string): Promise<void> {
  const glob = globOf(file);
  // Later globs win.
  await changeFileOptions(file, ({ [glob]: before, ...others }) => ({
    ...others,
    [glob]: { ...before, column: /^\d+$/.test(column) ? Number(column) : column },
  }));
  mention(`The setting treellis.files now names the column ${column.toUpperCase()} for this file`);
}

function globAfterMove(glob: string, folder: Uri, moved: Moved): string {
  const path = pathOfLiteralGlob(glob);
  if (path === undefined) return glob;
  const before = Uri.joinPath(folder, path).toString();
  const after = moved(before);
  return after !== before && after.startsWith(`${String(folder)}/`) ? globOf(Uri.parse(after)) : glob;
}

/** Moves the options of a single path with its file. Otherwise a renamed corpus would silently use another column. */
export async function moveFileOptions(moved: Moved): Promise<void> {
  for (const { uri: folder } of workspace.workspaceFolders ?? []) {
    await changeFileOptions(folder, (options) => {
      const entries = Object.entries(options).map(
        ([glob, each]) => [globAfterMove(glob, folder, moved), each] as const,
      );
      const globs = Object.keys(options);
      return entries.some(([glob], at) => glob !== globs[at]) ? Object.fromEntries(entries) : undefined;
    });
  }
}
