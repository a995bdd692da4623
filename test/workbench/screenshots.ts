// npm run screenshots: the pictures of the docs. With `-- --all FOLDER`, every scene in each theme and width instead.
// Further arguments name the only scenes to take.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Page } from 'playwright-core';
import { launchBrowser } from './browser';
import { startCodeServer } from './codeServer';
import { SCENES } from './scenes';
import { projectFolder, runScript, scratchCopy, vsixFile } from './scratch';
import { eventually } from './waiting';
import { Workbench } from './workbench';

const VIEWPORT = { width: 1280, height: 720 };
const NARROW_VIEWPORT = { ...VIEWPORT, width: 680 };
const THEMES = [
  { name: 'light', title: 'Default Light Modern', mark: 'light_modern' },
  { name: 'dark', title: 'Default Dark Modern', mark: 'dark_modern' },
  { name: 'contrast', title: 'Default High Contrast', mark: 'hc_black' },
];

const PLAIN_LOOK = {
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.occurrencesHighlight': 'off',
  'editor.fontSize': 13,
  'editor.wordWrap': 'on',
  'breadcrumbs.enabled': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.reduceMotion': 'on',
};

/** The editors and the status bar, once two pictures in a row are the same. */
async function steadyPicture(page: Page): Promise<Buffer> {
  const top = (await page.locator('.part.editor').boundingBox())?.y ?? 0;
  const clip = { x: 0, y: top, width: page.viewportSize().width, height: VIEWPORT.height - top };
  await page.mouse.move(0, 0);
  let last: Buffer | undefined;
  return eventually(async () => {
    const [previous, picture] = [last, await page.screenshot({ clip, animations: 'disabled' })];
    last = picture;
    if (!previous?.equals(picture)) throw new Error('The window does not come to rest.');
    return picture;
  });
}

runScript(async () => {
  const { values, positionals: names } = parseArgs({ options: { all: { type: 'string' } }, allowPositionals: true });
  const { all } = values;
  const output = all ? resolve(process.env.INIT_CWD ?? '', all) : join(projectFolder, 'docs', 'images');
  mkdirSync(output, { recursive: true });
  const server = await startCodeServer({ vsix: vsixFile, settings: PLAIN_LOOK });
  const browser = await launchBrowser();
  for (const theme of all ? THEMES : THEMES.slice(0, 1)) {
    server.changeSettings({ 'workbench.colorTheme': theme.title });
    for (const scene of SCENES.filter(({ name, isInDocs }) =>
      names.length > 0 ? names.includes(name) : all || isInDocs,
    )) {
      const folder = scratchCopy('examples', 'examples');
      const window = await Workbench.open(browser, server, { folder, file: scene.file, viewport: VIEWPORT });
      await window.page.locator(`.monaco-workbench[class*="${theme.mark}"]`).waitFor();
      await window.runCommand('View: Close Primary Side Bar');
      await scene.arrange(window);
      const path = join(output, all ? `${scene.name}-${theme.name}.png` : `${scene.name}.png`);
      writeFileSync(path, await steadyPicture(window.page));
      console.log(path);
      if (all) {
        await window.page.setViewportSize(NARROW_VIEWPORT);
        writeFileSync(path.replace(/\.png$/, '-narrow.png'), await steadyPicture(window.page));
      }
      await window.close();
    }
  }
  await browser.close();
  return 0;
});
