import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Browser, FrameLocator, Locator, Page } from 'playwright-core';
import { type CodeServer, workbenchAddress } from './codeServer';
import { eventually, PATIENCE_MS } from './waiting';

/** How long to wait for an effect before repeating a gesture that VS Code may have dropped. */
const RETRY_MS = 3000;
/** Longer, since a lens that was only slow would run its command twice. */
const LENS_RETRY_MS = 15_000;

/** The editor gives an inlay hint no class of its own, only a generated one. */
const HINT = '.view-line [class*="dyn-rule"]';

interface WindowOptions {
  /** Absent for an empty window. */
  folder?: string;
  /** In `folder`. */
  file?: string;
  viewport?: { width: number; height: number };
  /** VS Code takes its platform, and so its default keys, from this. */
  userAgent?: string;
  /** The scheme of a virtual folder. */
  scheme?: 'virtual' | 'locked';
}

/** One VS Code window in a browser, used as a person would. Every step waits for its effect, never for a time. */
export class Workbench {
  readonly panel: FrameLocator;
  readonly panelTab: Locator;
  readonly editor: Locator;
  readonly hints: Locator;
  private readonly quickInput: Locator;

  private constructor(
    readonly page: Page,
    private readonly isVirtual: boolean,
  ) {
    this.panel = page.frameLocator('iframe.webview.ready[src*="extensionId=treellis"]').frameLocator('#active-frame');
    this.panelTab = page.locator('.tab').getByText('Treellis', { exact: true });
    this.editor = page.locator('.editor-group-container').first().locator('.editor-instance .monaco-editor').first();
    this.hints = this.editor.locator(HINT);
    this.quickInput = page.locator('.quick-input-widget');
  }

  static async open(browser: Browser, server: CodeServer, options: WindowOptions): Promise<Workbench> {
    const { folder, file, userAgent, scheme, viewport = { width: 1440, height: 900 } } = options;
    const context = await browser.newContext({
      viewport,
      userAgent,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const workbench = new Workbench(await context.newPage(), server.virtualRoot !== undefined);
    const paths = folder && file ? { openFile: join(folder, file) } : undefined;
    await workbench.page.goto(workbenchAddress(server, folder, paths, scheme));
    await workbench.page.locator('[id="status.problems"]').waitFor();
    if (file) await workbench.editor.locator('.view-line').first().waitFor();
    // Otherwise a reload would open the file again.
    await workbench.page.evaluate(`{
      const address = new URL(location.href);
      address.searchParams.delete('payload');
      history.replaceState(null, '', address);
    }`);
    return workbench;
  }

  close(): Promise<void> {
    return this.page.context().close();
  }

  /** The quick input closes whenever something else takes the focus, so the whole gesture is repeated. */
  private async quickAccess(query: string, then: () => Promise<void>): Promise<void> {
    await eventually(async () => {
      const opener = this.page.locator('.command-center-center');
      if (await this.quickInput.isVisible()) await this.page.keyboard.press('Escape');
      await opener.click({ timeout: RETRY_MS });
      await this.quickInput.locator('input[type="text"]').fill(query, { timeout: RETRY_MS });
      await then();
    });
  }

  /** The list is drawn again as its results come in, and then drops a click. Without its `effect`, a pick is repeated. */
  private pickFromQuickAccess(query: string, label: string, effect?: Locator): Promise<void> {
    return this.quickAccess(query, async () => {
      await this.quickItem(label).click({ timeout: RETRY_MS });
      await effect?.waitFor({ timeout: LENS_RETRY_MS });
    });
  }

  runCommand(title: string): Promise<void> {
    return this.pickFromQuickAccess(`>${title}`, title);
  }

  /** A window takes keys before it has read the extensions' manifests. */
  async waitForCommand(title: string): Promise<void> {
    await this.quickAccess(`>${title}`, () => this.quickItem(title).waitFor({ timeout: RETRY_MS }));
    await this.page.keyboard.press('Escape');
  }

  /** A command of the Treellis submenu. By key, since a menu ignores a click just after it opens. */
  async runFromExplorer(name: string, title: string): Promise<void> {
    const item = (label: string): Locator => this.page.getByRole('menuitem', { name: label, exact: true });
    const row = this.page.locator('.explorer-folders-view .monaco-list-row', { hasText: name }).first();
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await row.click({ button: 'right', timeout: RETRY_MS });
      await item('Treellis').hover({ timeout: RETRY_MS });
      await item(title).hover({ timeout: RETRY_MS });
    });
    await this.page.keyboard.press('Enter');
  }

  async save(): Promise<void> {
    await this.runCommand('File: Save All Files');
    await this.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
  }

  /** In the Explorer. The click on the file's row also opens it. */
  async renameFile(name: string, newName: string): Promise<void> {
    await this.page.locator('.explorer-folders-view .monaco-list-row', { hasText: name }).click();
    await this.page.locator('.tab.active .label-name').getByText(name, { exact: true }).waitFor();
    await this.page.keyboard.press('F2');
    await this.page.locator('.explorer-folders-view input').fill(newName);
    await this.page.keyboard.press('Enter');
    await this.page.locator('.tab.active', { hasText: newName }).waitFor();
  }

  async openFile(name: string): Promise<void> {
    const editor = this.page.locator(`.editor-group-container.active .monaco-editor.focused[data-uri$="/${name}"]`);
    if (this.isVirtual) {
      // The virtual file system has no search provider, which Go to File needs.
      const labels = this.page.locator(':is(.explorer-folders-view, .tab) .label-name');
      return eventually(async () => {
        const closedFolder = this.page.locator('.explorer-folders-view [aria-expanded="false"]').first();
        if (await closedFolder.isVisible()) await closedFolder.click({ timeout: RETRY_MS });
        // A row moves when a new file appears above it.
        await labels.getByText(name, { exact: true }).first().dblclick({ timeout: RETRY_MS });
        await editor.waitFor({ timeout: LENS_RETRY_MS });
      });
    }
    await this.quickAccess(name, async () => {
      // The list from before the query may hold the file too, in a row that another file is about to take.
      const match = this.quickItem(name).locator('.label-name .highlight').first();
      await match.click({ timeout: RETRY_MS });
      await editor.waitFor({ timeout: LENS_RETRY_MS });
    });
  }

  /** Lines and columns count from 1. */
  async goTo(line: number, column = 1): Promise<void> {
    await this.page.locator('.editor-group-container').first().locator('.tab.active').click();
    const place = this.statusItem(`Ln ${line}, Col ${column}`);
    await this.pickFromQuickAccess(`:${line}:${column}`, `Go to line ${line} and character ${column}.`, place);
  }

  quickItem(label: string): Locator {
    const name = this.page.locator('.label-name').getByText(label, { exact: true });
    return this.quickInput.locator('.monaco-list-row').filter({ has: name }).first();
  }

  async answer(title: string, text: string): Promise<void> {
    await this.question(title).waitFor();
    await this.quickInput.locator('input[type="text"]').fill(text);
    await this.page.keyboard.press('Enter');
  }

  /** Confirms a save dialog, and returns the path that it suggested. */
  async saveAsSuggested(expected: RegExp): Promise<string> {
    const box = this.quickInput.locator('input[type="text"]');
    await eventually(async () => assert.match(await box.inputValue(), expected));
    const path = await box.inputValue();
    await this.page.keyboard.press('Enter');
    return path;
  }

  async answerSaveDialog(path: string): Promise<void> {
    const box = this.quickInput.locator('input[type="text"]');
    await eventually(async () => assert.match(await box.inputValue(), /^\/.*\.\w+$/));
    await box.fill(path);
    await this.page.keyboard.press('Enter');
  }

  lens(text: string | RegExp): Locator {
    return this.editor.locator('.codelens-decoration > *', { hasText: text }).filter({ visible: true }).first();
  }

  /** VS Code drops a click that lands while it replaces the lenses, so this clicks until `effect` is there. */
  async clickLens(text: string | RegExp, effect: Locator): Promise<void> {
    await eventually(async () => {
      if (!(await effect.first().isVisible())) await this.lens(text).click({ timeout: RETRY_MS });
      await effect.first().waitFor({ timeout: LENS_RETRY_MS });
    });
  }

  /** One of our chords, such as `Ctrl+K Shift+W`. */
  async chord(second: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.page.keyboard.press(`Shift+${second}`);
  }

  /** Waits until the list of suggestions is open with `label` lit, and returns the labels on show. */
  async suggestions(label: string): Promise<string[]> {
    const list = this.editor.locator('.suggest-widget.visible');
    await list.locator('.focused .label-name').getByText(label, { exact: true }).waitFor();
    return list.locator('.label-name').allTextContents();
  }

  /** A node of the tree in the panel. */
  node(label: string, index = 0): Locator {
    return this.panel.locator(`[data-node][data-label="${label}"]`).nth(index);
  }

  /** Text on screen in the editor. */
  line(text: string): Locator {
    return this.editor.locator('.view-line', { hasText: text });
  }

  /** The input box or the file dialog whose title contains `title`. */
  question(title: string): Locator {
    return this.quickInput.locator('.quick-input-title', { hasText: title });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notification-toast', { hasText: text }).first();
  }

  statusItem(text: string | RegExp): Locator {
    return this.page.locator('.statusbar-item', { hasText: text }).first();
  }

  /** The lines on screen, without hints. The editor keeps them in the page in any order, with no-break spaces. */
  async editorText(): Promise<string> {
    const lines = await this.editor.locator('.view-lines > .view-line').evaluateAll(
      (all, hint) =>
        all.map((line) => ({
          top: line.getBoundingClientRect().top,
          text: [...line.querySelectorAll(`:scope > span > :not(${hint})`)].map((part) => part.textContent).join(''),
        })),
      HINT,
    );
    lines.sort((a, b) => a.top - b.top);
    return lines.map(({ text }) => text.replaceAll('\u00a0', ' ').trimEnd()).join('\n');
  }

  async waitForEditorText(expected: RegExp): Promise<void> {
    await eventually(async () => assert.match(await this.editorText(), expected));
  }

  /** Opens the quick fixes at the cursor, and returns the first that matches. */
  async openQuickFixes(title: RegExp): Promise<Locator> {
    const fix = this.page.locator('.action-widget .monaco-list-row.action', { hasText: title }).first();
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('ControlOrMeta+.');
      await fix.waitFor({ timeout: RETRY_MS });
    });
    return fix;
  }

  async quickFix(title: RegExp): Promise<void> {
    const fix = await this.openQuickFixes(title);
    // The menu ignores a click until the pointer has moved over it.
    await fix.hover({ force: true });
    await fix.click();
  }

  /**
   * Through VS Code's own command, which stores the window's state first. While unsaved text has no backup yet, the
   * browser asks whether to leave, and leaving would lose it.
   */
  async reload(): Promise<void> {
    const loaded = this.page.waitForEvent('load').then(() => undefined);
    for (;;) {
      const asked = this.page.waitForEvent('dialog').catch(() => undefined);
      const [dialog] = await Promise.all([Promise.race([loaded, asked]), this.runCommand('Developer: Reload Window')]);
      if (!dialog) break;
      await dialog.dismiss();
    }
    await this.page.locator('[id="status.problems"]').waitFor();
  }
}
