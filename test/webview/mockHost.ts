import assert from 'node:assert/strict';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Browser, Locator, Page } from 'playwright-core';
import { panelPage } from '../../client/src/panel/page';
import {
  EXPORTED_DATA_ID,
  ROOT_ELEMENT_ID,
  type HostMessage,
  type PanelMessage,
  type PanelStatus,
} from '../../server/src/protocol/panel';
import type { View } from '../../server/src/protocol/views';
import { launchBrowser } from '../workbench/browser';
import { projectFolder, scratchFolder } from '../workbench/scratch';
import { PATIENCE_MS } from '../workbench/waiting';

/** Nothing listens here: the browser's requests are answered from files. */
const ORIGIN = 'http://127.0.0.1';
/** Longer than any wait, so that one that fails says what it waited for. */
const TEST_TIMEOUT_MS = 2 * PATIENCE_MS;

/** Timers of a second or more run only by `passTime`, so that a slow machine cannot let one run out within a test. */
const HOLD_LONG_TIMERS = `{
  const [set, clear, held] = [setTimeout, clearTimeout, new Map()];
  let lastId = 0;
  setTimeout = (run, ms) => (ms >= 1000 ? (held.set(--lastId, run), lastId) : set(run, ms));
  clearTimeout = (id) => held.delete(id) || clear(id);
  passTime = () => [...held].forEach(([id, run]) => held.delete(id) && run());
}`;

let bundleFolder: string | undefined;

function bundle(): string {
  if (bundleFolder) return bundleFolder;
  bundleFolder = scratchFolder();
  const entryPoints = { webview: join(projectFolder, 'media/src/main.tsx') };
  buildSync({ entryPoints, bundle: true, outdir: bundleFolder, loader: { '.svg': 'text' } });
  return bundleFolder;
}

/** The panel's own page and policy in Chromium, with the test in the place of VS Code. */
export class MockHost {
  page: Page;
  private errors: string[] = [];

  async open(browser: Browser, viewport = { width: 800, height: 640 }): Promise<void> {
    const page = (this.page = await browser.newPage({ viewport }));
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    const body = panelPage({ cspSource: ORIGIN, script: '/webview.js', styleSheet: '/webview.css' });
    const folder = bundle();
    await page.route(`${ORIGIN}/`, (route) => route.fulfill({ contentType: 'text/html', body }));
    await page.route(`${ORIGIN}/webview.*`, (route) =>
      route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }),
    );
    await page.addInitScript(
      'sent = []; acquireVsCodeApi = () => ({ postMessage: (m) => sent.push(m), setState() {} })',
    );
    await page.addInitScript(HOLD_LONG_TIMERS);
    await page.goto(ORIGIN);
  }

  /** The page of `treellis explain -o`, which has no host. */
  async openStandalone(view: View): Promise<void> {
    const data = JSON.stringify({ modelName: 'model', view });
    const body = `<meta charset="utf-8"><link rel="stylesheet" href="/webview.css"><div id="${ROOT_ELEMENT_ID}"></div>
      <script type="application/json" id="${EXPORTED_DATA_ID}">${data}</script><script src="/webview.js"></script>`;
    await this.page.route(`${ORIGIN}/page`, (route) => route.fulfill({ contentType: 'text/html', body }));
    await this.page.goto(`${ORIGIN}/page`);
  }

  async close(): Promise<void> {
    await this.page.close();
    assert.deepEqual(this.errors.splice(0), []);
  }

  /** By `dispatchEvent`, since nothing says whether `postMessage` delivers before the next frame. */
  async post(...messages: HostMessage[]): Promise<void> {
    for (const message of messages) {
      await this.page.evaluate(
        (json) => dispatchEvent(new MessageEvent('message', { data: JSON.parse(json) })),
        JSON.stringify(message),
      );
    }
    await this.settle();
  }

  setStatus(status: Partial<PanelStatus>): Promise<void> {
    return this.post({ type: 'status', status: { verb: 'parse', sentence: '', ...status } });
  }

  async show(view: View, status: Partial<PanelStatus> = {}): Promise<void> {
    await this.setStatus(status);
    await this.post({ type: 'view', view });
  }

  async sent<Type extends PanelMessage['type']>(type: Type): Promise<Extract<PanelMessage, { type: Type }>[]> {
    await this.settle();
    return this.page.evaluate(`sent.filter(({ type }) => type === '${type}')`);
  }

  async passTime(): Promise<void> {
    await this.settle();
    await this.page.evaluate('passTime()');
    await this.settle();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  node(label: string): Locator {
    return this.page.locator(`[data-label="${label}"]`).first();
  }

  labelsOf(selector: string): Promise<string[]> {
    return this.page.locator(selector).evaluateAll((nodes) => nodes.map((node) => node.dataset.label));
  }

  /** Leaves the button down. */
  async drag(from: Locator, to: Locator): Promise<void> {
    await from.hover();
    await this.page.mouse.down();
    const { x, y, width, height } = await to.boundingBox();
    await this.page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
  }

  /** Until the effects that Preact runs after a paint have run. */
  private async settle(): Promise<void> {
    await this.page.evaluate('new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))');
  }
}

/** Gives each test of the calling suite a fresh page, and fails it on any error in that page. */
export function useMockHost(): MockHost {
  const host = new MockHost();
  let browser: Browser;
  before(async function () {
    this.timeout(TEST_TIMEOUT_MS);
    browser = await launchBrowser();
  });
  after(() => browser.close());
  beforeEach(function () {
    for (const runnable of [this.test, this.currentTest]) runnable.timeout(TEST_TIMEOUT_MS);
    return host.open(browser);
  });
  afterEach(() => host.close());
  return host;
}
