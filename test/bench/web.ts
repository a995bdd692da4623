// Keystrokes in a real editor, on the web host and on the Node host.
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../workbench/browser';
import { startCodeServer } from '../workbench/codeServer';
import { projectFolder, runScript, scratchFolder, vsixFile } from '../workbench/scratch';
import { buildTestExtension, startWebEditor } from '../workbench/webEditor';
import { Workbench } from '../workbench/workbench';
import { percentile, report } from './measure';

const TYPING_TIMEOUT_MS = 180_000;

async function measure(host, server, limits) {
  const folder = server.virtualRoot ?? scratchFolder();
  copyFileSync(join(process.argv[2], 'ewt/train.pos'), join(folder, 'train.pos'));
  const browser = await launchBrowser();
  const window = await Workbench.open(browser, server, { folder, file: 'train.pos' });
  await window.lens('Train tagger').waitFor();
  // The panel follows the text, so a worker trains the tagger again during the typing.
  await window.runCommand('Treellis: Show Trellis');
  await window.panel.locator('.trellis-cell.best').first().waitFor();
  await window.goTo(1);
  await window.runCommand('Type and Time');
  await window.question('Delays').waitFor({ timeout: TYPING_TIMEOUT_MS });
  const delays = JSON.parse(await window.page.locator('.quick-input-widget input[type="text"]').inputValue());
  report(`${host}, ewt/train.pos: keystroke to diagnostics`, percentile(delays, 0.5), 'ms');
  report('  95th percentile', percentile(delays, 0.95), 'ms', limits);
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
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', packagePath];
  execFileSync(join(projectFolder, 'node_modules/.bin/vsce'), ['package', ...flags], { cwd: typist, stdio: 'pipe' });
  await measure('Web host', await startWebEditor({}, [typist]), { atMost: 50 });
  await measure('Node host', await startCodeServer({ vsix: [vsixFile, packagePath] }), {});
  return Number(process.exitCode ?? 0);
});
