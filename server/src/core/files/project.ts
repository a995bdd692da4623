import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { parse, type ParseError } from 'jsonc-parser';
import { expandGlob, matchesGlob } from '../../protocol/globs';
import { DEFAULT_SETTINGS, type ReadOptions, type Settings } from '../../protocol/settings';
import { filesMatching } from './files';
import { aboutFile } from '../util/file-errors';
import { readSettings } from './settings';

const SETTINGS_FILE = join('.vscode', 'settings.json');

/** Settings, with the folder that their globs start from. */
export interface Project {
  root: string;
  settings: Settings;
}

/** Finds the project of the nearest folder, from `folder` upwards, that has VS Code settings. */
export function findProject(folder: string, complain: (message: string) => void): Project {
  for (let root = resolve(folder); ; root = dirname(root)) {
    const file = join(root, SETTINGS_FILE);
    if (existsSync(file)) {
      const errors: ParseError[] = [];
      const text = aboutFile(file, () => readFileSync(file, 'utf8')).replace(/^\uFEFF/, '');
      const values: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
      if (errors.length > 0)
        complain(`${file}:${text.slice(0, errors[0].offset).split('\n').length}: this is not valid JSON`);
      return { root, settings: readSettings(values, (message) => complain(`${file}: ${message}`)) };
    }
    if (root === dirname(root)) return { root: resolve(folder), settings: DEFAULT_SETTINGS };
  }
}

export function isInside(root: string, path: string): boolean {
  const inner = relative(root, path);
  return inner.split(sep)[0] !== '..' && !isAbsolute(inner);
}

function matches({ root }: Project, globs: readonly string[], path: string): boolean {
  return globs.some((glob) => matchesGlob(relative(root, path).split(sep).join('/'), glob));
}

export function readOptionsFor(project: Project, path: string): ReadOptions {
  const chosen = Object.entries(project.settings.files).filter(([glob]) => matches(project, [glob], path));
  return chosen.reduce<ReadOptions>((merged, [, options]) => ({ ...merged, ...options }), {});
}

/** The name of the corpus that a file belongs to. */
export function corpusOf(project: Project, path: string): string | undefined {
  return Object.entries(project.settings.corpora).find(([, globs]) => matches(project, globs, path))?.[0];
}

export function corpusFiles({ root, settings }: Project, name: string): string[] {
  return Object.hasOwn(settings.corpora, name) ? filesMatching(settings.corpora[name].flatMap(expandGlob), root) : [];
}
