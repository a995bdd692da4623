import type { FileSystem } from '../../protocol/file-system';
import { expandGlob, matchesGlob } from '../../protocol/globs';
import type { ReadOptions, Settings } from '../../protocol/settings';
import { relativePath } from './file-uris';
import { filesMatching } from './folders';

/** Settings, with the URI of the folder that their globs start from. */
export interface Project {
  root: string;
  settings: Settings;
}

function matches({ root }: Project, globs: readonly string[], place: string): boolean {
  return globs.some((glob) => matchesGlob(relativePath(root, place), glob));
}

export function readOptionsFor(project: Project, place: string): ReadOptions {
  const chosen = Object.entries(project.settings.files).filter(([glob]) => matches(project, [glob], place));
  return chosen.reduce<ReadOptions>((merged, [, options]) => ({ ...merged, ...options }), {});
}

/** The name of the corpus that a file belongs to. */
export function corpusOf(project: Project, place: string): string | undefined {
  return Object.entries(project.settings.corpora).find(([, globs]) => matches(project, globs, place))?.[0];
}

export function corpusFiles(files: FileSystem, { root, settings }: Project, name: string): Promise<string[]> {
  const globs = Object.hasOwn(settings.corpora, name) ? settings.corpora[name] : [];
  return filesMatching(files, root, globs.flatMap(expandGlob));
}
