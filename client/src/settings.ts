import { type Uri, workspace } from 'vscode';
import { matchesGlob } from '../../server/src/protocol/globs';
import { DEFAULT_SETTINGS, type Settings } from '../../server/src/protocol/settings';
import { platform } from './platform';

export const SETTINGS_SECTION = 'treellis';

/** Returns the settings unvalidated: VS Code does not enforce their schema. Each workspace folder has its own. */
export function currentSettings(place?: Uri): Settings {
  const section = workspace.getConfiguration(SETTINGS_SECTION, place);
  const values = Object.entries(DEFAULT_SETTINGS).map(([key, defaultValue]): [string, unknown] => [
    key,
    section.get(key) ?? defaultValue,
  ]);
  return Object.fromEntries(values) as unknown as Settings;
}

export function settingsOfFolders(): Record<string, Settings> {
  return Object.fromEntries((workspace.workspaceFolders ?? []).map(({ uri }) => [String(uri), currentSettings(uri)]));
}

/** Each corpus of `treellis.corpora` with its globs, leaving out whatever is not one. */
export function namedCorpora(place: Uri): [name: string, globs: string[]][] {
  return Object.entries(currentSettings(place).corpora).map(([name, globs]) => [
    name,
    Array.isArray(globs) ? globs.filter((glob) => typeof glob === 'string' && glob !== '') : [],
  ]);
}

function matches(file: Uri, glob: string): boolean {
  const folder = workspace.getWorkspaceFolder(file);
  // The two paths may differ in case, as drive letters do.
  return folder !== undefined && matchesGlob(file.path.slice(folder.uri.path.length).replace(/^\//, ''), glob);
}

function corpusNaming(file: Uri): string | undefined {
  return namedCorpora(file).find(([, globs]) => globs.some((glob) => matches(file, glob)))?.[0];
}

/** The name of the corpus that a file is part of. The server can collect a corpus only from stored files. */
export function corpusOf(file: Uri): string | undefined {
  return platform.isStored(file) ? corpusNaming(file) : undefined;
}

/** Whether the settings give the file a format or a corpus. */
export function isNamedInSettings(file: Uri): boolean {
  const hasFormat = Object.entries(currentSettings(file).files).some(
    ([glob, options]) => options?.format !== undefined && matches(file, glob),
  );
  return hasFormat || corpusNaming(file) !== undefined;
}
