import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { treeOf } from '../media/fixtures';
import { AMBIGUOUS, CRANES, modelOf, RUN } from '../support/texts';
import { useMockHost } from './mockHost';

const MARKUP = '<script>&"x"';
const TREE = { kind: 'tree', tree: treeOf(`(S (NP owls) (VP ${MARKUP}))`) } as const;
const chartOf = (sentence: string) => modelOf('g.pcfg', CRANES).explain({ words: sentence.split(' ') }, RUN);

describe('exporting a view', () => {
  const host = useMockHost();
  async function choose(item: string): Promise<void> {
    await host.page.getByRole('button', { name: /^Export/ }).click();
    await host.page.getByRole('menuitem', { name: item }).click();
  }

  it('gives SVG that parses, with the words as text', async () => {
    await host.show(TREE);
    await choose('Copy as SVG');
    const [{ content, to, name }] = await host.sent('export');
    const texts = await host.page.evaluate(
      (svg) =>
        [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
          (text) => text.textContent,
        ),
      content,
    );
    assert.deepEqual([texts, to, name], [['S', 'NP', 'owls', 'VP', MARKUP], 'clipboard', 'tree-owls-script-x']);
  });

  it('gives a PNG of twice the size', async () => {
    await host.show(TREE);
    await host.post({ type: 'export', format: 'svg' }, { type: 'export', format: 'png' });
    const [svg, png] = await host.sent('export');
    assert.equal(Buffer.from(png.content, 'base64').readUInt32BE(16), 2 * Number(/width="(\d+)"/.exec(svg.content)[1]));
  });

  it('answers the host once for a chart: the triangle as a picture, the tree as forest', async () => {
    await host.show(chartOf(AMBIGUOUS));
    await host.post({ type: 'export', format: 'svg' }, { type: 'export', format: 'forest' });
    assert.deepEqual(
      (await host.sent('export')).map(({ name }) => name),
      ['chart-cranes-chase-frogs', 'tree-cranes-chase-frogs'],
    );
  });

  it('downloads from a page without a host', async () => {
    await host.openStandalone(TREE);
    const [download] = await Promise.all([host.page.waitForEvent('download'), choose('Save as PNG…')]);
    assert.equal(download.suggestedFilename(), 'tree-owls-script-x.png');
    assert.equal(readFileSync(await download.path()).toString('latin1', 1, 4), 'PNG');
  });
});

describe('the No parse view', () => {
  const host = useMockHost();

  it('offers each unknown word to a grammar that can be edited', async () => {
    const buttons = host.page.getByRole('button', { name: /^Add to grammar/ });
    await host.show(chartOf('cranes chase newts in hats'));
    assert.equal(await buttons.count(), 0);
    await host.setStatus({ canEdit: true });
    await buttons.nth(1).click();
    assert.deepEqual(await host.sent('addWord'), [{ type: 'addWord', index: 4 }]);
  });
});
