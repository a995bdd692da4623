// A script of its own, which the bench runs: the editor's driver cannot be bundled.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../workbench/browser';
import { startCodeServer } from '../workbench/codeServer';
import { runScript, scratchFolder, vsixFile } from '../workbench/scratch';
import { Workbench } from '../workbench/workbench';
import { percentile, report } from './measure';
import { enlarged } from './tenfold';

const WINDOWS = 5;
const UNTAGGED_WORD = 'An/DT owl hoots/VBZ ./.\n';

async function activationMs(window) {
  await window.runCommand('Developer: Show Running Extensions');
  const row = window.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Treellis' });
  return Number(/(\d+)ms/.exec(await row.locator('.activation-time').textContent())[1]);
}

/** From asking for a file until it is on screen, and from then until its first error is. */
async function openingMs(window, name) {
  const asked = performance.now();
  await window.openFile(name);
  await window.line('hoots').waitFor();
  const shown = performance.now();
  await window.editor.locator('.squiggly-error').first().waitFor();
  return [shown - asked, performance.now() - shown];
}

runScript(async () => {
  const folder = scratchFolder();
  const corpus = readFileSync(join(process.argv[2], 'ewt/train.pos'), 'utf8');
  writeFileSync(join(folder, 'small.pcfg'), "S -> 'owl' [1]\n");
  writeFileSync(join(folder, 'once.pos'), UNTAGGED_WORD + corpus);
  writeFileSync(join(folder, 'tenfold.pos'), UNTAGGED_WORD + enlarged(corpus, '.pos'));
  // A remote window otherwise asks before it opens more than 10 MB.
  const settings = { 'workbench.editorLargeFileConfirmation': 100 };
  const [server, browser] = [await startCodeServer({ vsix: vsixFile, settings }), await launchBrowser()];
  const runs = [];
  for (let count = 0; count < WINDOWS; count++) {
    const window = await Workbench.open(browser, server, { folder, file: 'small.pcfg' });
    await window.lens('Σ 1').waitFor();
    const activation = await activationMs(window);
    const once = await openingMs(window, 'once.pos');
    await window.runCommand('View: Close All Editors');
    runs.push([activation, ...once, ...(await openingMs(window, 'tenfold.pos'))]);
    await window.close();
  }
  await browser.close();
  const median = (column) =>
    percentile(
      runs.map((run) => run[column]),
      0.5,
    );
  report('The .vsix', statSync(vsixFile).size / 2 ** 20, 'MB', { atMost: 2.5 });
  report('Activation', median(0), 'ms', { atMost: 200 });
  for (const [name, column] of [
    ['EWT', 1],
    ['ten times EWT', 3],
  ]) {
    report(`VS Code opening ${name}`, median(column), 'ms');
    report('  from then to the first squiggle', median(Number(column) + 1), 'ms');
  }
  return Number(process.exitCode ?? 0);
});
