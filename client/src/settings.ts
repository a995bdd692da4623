import { posix } from 'node:path';
import { type Uri, workspace } from 'vscode';
import { matchesGlob } from '../../server/src/protocol/globs';
import { DEFAULT_SETTINGS, type Settings } from '../../server/src/protocol/settings';

export const SETTINGS_SECTION = 'treellis';

/** As the user wrote them: VS Code does not hold settings to their schema. */
export function currentSettings(): Settings {
  const section = workspace.getConfiguration(SETTINGS_SECTION);
  const read = <Key extends keyof Settings>(key: Key): Settings[Key] => section.get(key) ?? DEFAULT_SETTINGS[key];
  return {
    tagger: read('tagger'),
    lm: read('lm'),
    parser: read('parser'),
    check: read('check'),
    format: read('format'),
    tagSetFile: read('tagSetFile'),
    files: read('files'),
    corpora: read('corpora'),
  };
}

/** Each corpus of `treellis.corpora` with its globs, leaving out whatever is not one. */
export function namedCorpora(): [name: string, globs: string[]][] {
  return Object.entries(currentSettings().corpora).map(([name, globs]) => [
    name,
    Array.isArray(globs) ? globs.filter((glob) => typeof glob === 'string' && glob !== '') : [],
  ]);
}

function matches(file: Uri, glob: string): boolean {
  const folder = workspace.getWorkspaceFolder(file);
  return folder !== undefined && matchesGlob(posix.relative(folder.uri.path, file.path), glob);
}

/** The name of the corpus that a file is part of. */
export function corpusOf(file: Uri): string | undefined {
  return namedCorpora().find(([, globs]) => globs.some((glob) => matches(file, glob)))?.[0];
}

/** Whether the settings give the file a format or a corpus. */
export function isNamedInSettings(file: Uri): boolean {
  const hasFormat = Object.entries(currentSettings().files).some(
    ([glob, options]) => options?.format !== undefined && matches(file, glob),
  );
  return hasFormat || corpusOf(file) !== undefined;
}
