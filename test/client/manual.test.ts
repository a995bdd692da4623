import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import manifest from '../../package.json';
import { ROOT } from '../support/scratch';

const targetsIn = (path: string): string[] =>
  [...readFileSync(path, 'utf8').matchAll(/\]\(([^)#\s]+)[^)\s]*\)/g)].map(([, target]) => target);

describe('in the installed extension,', () => {
  it('the page in the Extensions view has no relative links or pictures, which VS Code cannot follow', () => {
    const targets = targetsIn(join(ROOT, manifest.vsce.readmePath));
    assert.deepEqual(
      targets.filter((target) => !target.startsWith('https://')),
      [],
    );
  });

  it('the manual leads to each of its pages, and to nothing that the .vsix lacks', () => {
    const manual = join(ROOT, 'dist', 'manual');
    const pages = readdirSync(manual);
    assert.deepEqual([...targetsIn(join(manual, 'index.md')), 'index.md'].sort(), pages.sort());
    const isPackaged = (path: string): boolean =>
      existsSync(path) && /^(dist.manual|examples)\b/.test(relative(ROOT, path));
    const targets = pages.flatMap((page) => targetsIn(join(manual, page)));
    assert.deepEqual(
      targets.filter((target) => !target.startsWith('https://') && !isPackaged(join(manual, target))),
      [],
    );
  });
});
