import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { launchBrowser } from '../workbench/browser';
import { startCodeServer, workbenchAddress } from '../workbench/codeServer';
import { cacheFolder, VSCODE_VERSION } from '../workbench/install';
import { projectFolder, scratchCopy, scratchFolder } from '../workbench/scratch';
import { type Outcome, OUTCOME_FILE } from './outcome';

/** Of silence, not of the whole download. */
const DOWNLOAD_TIMEOUT_MS = 5000;
const SUITE_TIMEOUT_MS = 10 * 60_000;

type Paths = { extensionDevelopmentPath: string; extensionTestsPath: string };

/** The suite goes inside a copy of the extension: so it shares its `vscode` object, and can answer its questions. */
async function stageExtension(): Promise<Paths> {
  const folder = scratchFolder();
  for (const part of ['package.json', 'dist', 'syntaxes', 'examples', 'media/icon.png']) {
    cpSync(join(projectFolder, part), join(folder, part), { recursive: true });
  }
  const outfile = join(folder, 'suite.js');
  await build({
    entryPoints: [join(__dirname, 'host', 'index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    logLevel: 'error',
  });
  return { extensionDevelopmentPath: folder, extensionTestsPath: outfile };
}

async function findDesktop(): Promise<string> {
  if (process.env.TREELLIS_EDITOR === 'code-server') throw new Error('TREELLIS_EDITOR says so');
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error('there is no display for the desktop editor');
  }
  try {
    const cachePath = join(cacheFolder, 'desktop');
    return await downloadAndUnzipVSCode({ version: VSCODE_VERSION, cachePath, timeout: DOWNLOAD_TIMEOUT_MS });
  } catch {
    throw new Error('VS Code could not be downloaded');
  }
}

async function runOnDesktop(vscodeExecutablePath: string, paths: Paths, workspace: string): Promise<void> {
  const profile = scratchFolder();
  const launchArgs = [workspace, `--user-data-dir=${profile}`, `--extensions-dir=${join(profile, 'extensions')}`];
  await runTests({ ...paths, vscodeExecutablePath, launchArgs });
}

async function runInCodeServer(paths: Paths, workspace: string): Promise<void> {
  const server = await startCodeServer({});
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await new Promise<void>((resolve, reject) => {
      setTimeout(() => reject(new Error('The suite did not end.')), SUITE_TIMEOUT_MS).unref();
      page.once('crash', () => reject(new Error('The browser crashed.')));
      void server.ended.then(() => reject(new Error('code-server ended.')));
      const onLog = (level: string, args: unknown[]): void => {
        if (level === 'error' && process.env.TREELLIS_VERBOSE) console.error(...args);
      };
      Promise.all([page.exposeFunction('codeAutomationLog', onLog), page.exposeFunction('codeAutomationExit', resolve)])
        .then(() => page.goto(workbenchAddress(server, workspace, paths)))
        .catch(reject);
    });
  } finally {
    await browser.close();
    server.stop();
  }
}

export async function runHostSuite(): Promise<Outcome> {
  const paths = await stageExtension();
  const workspace = scratchCopy('examples', 'examples');
  const running = findDesktop().then(
    (desktop) => {
      console.log('The extension host, in VS Code');
      return runOnDesktop(desktop, paths, workspace);
    },
    (reason: Error) => {
      console.log(`The extension host, in code-server (${reason.message})`);
      return runInCodeServer(paths, workspace);
    },
  );
  const trouble = await running.then(
    () => 'Set TREELLIS_VERBOSE=1 to see its errors.',
    (error: Error) => error.message,
  );
  const outcomeFile = join(paths.extensionDevelopmentPath, OUTCOME_FILE);
  if (existsSync(outcomeFile)) return JSON.parse(readFileSync(outcomeFile, 'utf8')) as Outcome;
  return { passed: 0, failed: 1, report: [`  FAIL  The extension host left no result. ${trouble}`] };
}
