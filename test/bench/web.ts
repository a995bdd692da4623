// Keystrokes in a real editor, on the web host and on the Node host.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { launchBrowser } from '../workbench/browser';
import { startCodeServer } from '../workbench/codeServer';
import { runScript, scratchFolder, vsixFile } from '../workbench/scratch';
import { buildTestExtension, startWebEditor } from '../workbench/webEditor';
import { Workbench } from '../workbench/workbench';
import { percentile, report } from './measure';

const TYPING_TIMEOUT_MS = 300_000;

async function measure(host, server, limits) {
  const folder = server.virtualRoot ?? scratchFolder();
  copyFileSync(join(process.argv[2], 'ewt/train.pos'), join(folder, 'train.pos'));
  const browser = await launchBrowser();
  const window = await Workbench.open(browser, server, { folder, file: 'train.pos' });
  const shown = performance.now();
  await window.lens('Train tagger').waitFor();
  report(`${host}: ewt/train.pos on screen to its lenses`, performance.now() - shown, 'ms');
  // The panel follows the text, so a worker trains the tagger again during the typing.
  await window.runCommand('Treellis: Show Trellis');
  await window.panel.locator('.trellis-cell.best').first().waitFor();
  await window.goTo(1);
  await window.runCommand('Type and Time');
  await window.question('Delays').waitFor({ timeout: TYPING_TIMEOUT_MS });
  const delays = JSON.parse(await window.page.locator('.quick-input-widget input[type="text"]').inputValue());
  report('  keystroke to diagnostics, median', percentile(delays, 0.5), 'ms');
  report('  keystroke to diagnostics, 95th percentile', percentile(delays, 0.95), 'ms', limits);
  await browser.close();
  server.stop();
}

runScript(async () => {
  const typist = buildTestExtension('typist', join(__dirname, 'typist.ts'), {
    activationEvents: ['onStartupFinished'],
    contributes: { commands: [{ command: 'typist.type', title: 'Type and Time' }] },
    files: ['extension.js'],
  });
  const packagePath = join(scratchFolder(), 'typist.vsix');
  await createVSIX({ cwd: typist, packagePath, dependencies: false, allowMissingRepository: true, skipLicense: true });
  await measure('Web host', await startWebEditor({}, [typist]), { atMost: 50 });
  await measure('Node host', await startCodeServer({ vsix: [vsixFile, packagePath] }), {});
  return Number(process.exitCode ?? 0);
});
