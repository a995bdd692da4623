import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../../workbench/browser';
import { type CodeServer, startCodeServer } from '../../workbench/codeServer';
import { projectFolder, scratchFolder, vsixFile } from '../../workbench/scratch';
import { eventually } from '../../workbench/waiting';
import { startWebEditor } from '../../workbench/webEditor';
import { Workbench } from '../../workbench/workbench';

const FAILURE_PICTURES = join(projectFolder, '.vscode-test', 'failures');

export const isWeb: boolean = process.env.TREELLIS_HOST === 'web';

/** For a test in which another program changes files. The virtual file system reports only its own changes. */
export const itOnDisk = isWeb ? it.skip : it;

let server: CodeServer | undefined;
let browser: Browser | undefined;
let workbench: Workbench | undefined;
let lastFolder: string | undefined;

before(async function () {
  // code-server may have to be installed first.
  this.timeout(0);
  const settings = { 'editor.minimap.enabled': false };
  server = await (isWeb ? startWebEditor(settings) : startCodeServer({ vsix: vsixFile, settings }));
  browser = await launchBrowser();
});

afterEach(async function () {
  if (this.currentTest.state === 'failed') {
    mkdirSync(FAILURE_PICTURES, { recursive: true });
    const path = join(FAILURE_PICTURES, `${this.currentTest.title.replace(/\W+/g, '-')}.png`);
    await workbench?.page.screenshot({ path }).catch(() => undefined);
    console.log(`        The window then: ${path}`);
  }
  await workbench?.close();
  workbench = undefined;
});

after(async () => {
  await browser?.close();
  server?.stop();
});

type Files = Record<string, string | Buffer>;

function folderOf(files: Files): string {
  const folder = (lastFolder = server.virtualRoot ? mkdtempSync(join(server.virtualRoot, 'folder-')) : scratchFolder());
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** A new window, so that each test has to activate the extension. It shows the first file; with none, it is empty. */
export async function openWindow(files: Files = {}, userAgent?: string, scheme?: 'locked'): Promise<Workbench> {
  assert.ok(server && browser);
  const [file] = Object.keys(files);
  workbench = await Workbench.open(
    browser,
    server,
    file ? { folder: folderOf(files), file, userAgent, scheme } : { userAgent },
  );
  return workbench;
}

/** A new window that shows none of its files. */
export async function openFolder(files: Files): Promise<Workbench> {
  workbench = await Workbench.open(browser, server, { folder: folderOf(files) });
  return workbench;
}

/** The path of a file in the last window's folder. */
export const inFolder = (name: string): string => join(lastFolder, name);

export async function expectOnDisk(name: string, expected: RegExp): Promise<void> {
  await eventually(() => assert.match(readFileSync(inFolder(name), 'utf8'), expected));
}

export function installedFile(path: string): string {
  const folder = readdirSync(server.extensionsFolder).find((name) => name.startsWith('treellis.'));
  return join(server.extensionsFolder, folder, path);
}

/** The text on screen, whatever its layout. */
export async function expectText(window: Workbench, expected: string): Promise<void> {
  await eventually(async () => assert.equal((await window.editorText()).replace(/\s+/g, ' ').trim(), expected));
}

export async function expectPanelSentence({ panel }: Workbench, expected: string): Promise<void> {
  const box = panel.getByRole('textbox', { name: 'Sentence' });
  await eventually(async () => assert.equal(await box.inputValue(), expected));
}

export async function expectBestPath({ panel }: Workbench, expected: string[]): Promise<void> {
  const tags = panel.locator('.trellis-cell.best .trellis-tag');
  await eventually(async () => assert.deepEqual(await tags.allTextContents(), expected));
}

export async function expectPhrases({ panel }: Workbench, expected: string[]): Promise<void> {
  const labels = panel.locator('.tree-phrase text').filter({ visible: true });
  // A posterior may follow the label.
  const read = () => labels.evaluateAll((texts) => texts.map(({ firstChild }) => firstChild.textContent));
  await eventually(async () => assert.deepEqual(await read(), expected));
}

/** The process group of the editor and of all that it starts. */
export const editorGroupId = (): number => server.groupId;
