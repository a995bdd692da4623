import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The pictures alone would nearly double the .vsix. */
const PICTURE = /^!\[.*\]\(images\/.*\)(?:\r?\n)+/gm;

/** Writes the manual that the extension opens: the pages of docs/ without pictures, and the README's table of them. */
export function buildManual(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync('docs').filter((each) => each.endsWith('.md'))) {
    const page = readFileSync(join('docs', name), 'utf8');
    writeFileSync(join(folder, name), page.replace(PICTURE, '').replaceAll('](../', '](../../'));
  }
  const table = /^## Manual\s+((?:\|.*\r?\n)+)/m.exec(readFileSync('README.md', 'utf8'))?.[1];
  if (!table) throw new Error('README.md has no table under “Manual”.');
  writeFileSync(join(folder, 'index.md'), `# Treellis\n\n${table.replaceAll('](docs/', '](')}`);
}
