import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folder, ROOT } from '../support/scratch';

/** A project outside the checkout that holds `files`, and has the built Treellis in its node_modules. */
export function consumer(files = {}) {
  const project = folder(files);
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/treellis'), 'junction');
  return project;
}

/** The built library, as a program in Node imports it. */
export function importLibrary() {
  const project = consumer({ 'entry.mjs': "export * from 'treellis';" });
  return import(pathToFileURL(join(project, 'entry.mjs')).href);
}
