import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parse, type ParseError } from 'jsonc-parser';
import type { Project } from '../../core/files/project';
import { readSettings } from '../../core/files/settings';
import { aboutFile } from '../../core/util/file-errors';
import { DEFAULT_SETTINGS } from '../../protocol/settings';
import { uriOfPath } from './disk';

const SETTINGS_FILE = join('.vscode', 'settings.json');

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
      return { root: uriOfPath(root), settings: readSettings(values, (message) => complain(`${file}: ${message}`)) };
    }
    if (root === dirname(root)) return { root: uriOfPath(resolve(folder)), settings: DEFAULT_SETTINGS };
  }
}
