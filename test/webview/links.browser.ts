import assert from 'node:assert/strict';
import { LINKED } from '../media/link-fixtures';
import { MARKUP } from '../media/sequence-fixtures';
import { useMockHost } from './mockHost';

describe('the links of a report', () => {
  const host = useMockHost();
  const button = (name: string | RegExp) => host.page.getByRole('button', { name, exact: true });
  const pathsOf = async (type: 'followLink' | 'returnTo') =>
    (await host.sent(type)).map(({ path }) => path.map(({ link }) => link));
  const focused = () => host.page.locator(':focus').getAttribute('aria-label');

  it('open a view from anywhere in a sorted row, and lead back to the same order and link', async () => {
    await host.show(LINKED);
    await host.page.locator('th button', { hasText: 'Missed' }).click();
    const order = await host.page.locator('tbody').innerText();
    await host.page.getByRole('cell', { name: '7' }).click();
    await host.node('S').waitFor();
    assert.equal(await host.page.locator('.opened-link-bar bdi').textContent(), MARKUP);
    await host.press('Backspace');
    assert.deepEqual([await pathsOf('followLink'), await pathsOf('returnTo')], [[[0]], [[]]]);
    assert.deepEqual([await host.page.locator('tbody').innerText(), await focused()], [order, MARKUP]);
  });

  it('go from a cell to its examples and on to a place, by key', async () => {
    await host.show(LINKED);
    await button(MARKUP).focus();
    await host.press('ArrowDown');
    assert.equal(await focused(), 'VP');
    await host.press('ArrowLeft', 'Enter');
    await button('owls.mrg:3').click();
    assert.deepEqual(await pathsOf('followLink'), [[1], [1, 0]]);
  });

  it('export only what is open, and close when another report comes', async () => {
    await host.show(LINKED);
    await button('NP, Missed: 5').click();
    await button('owls.mrg:3').waitFor();
    await host.post({ type: 'export', format: 'csv' });
    const exported = await host.sent('export');
    assert.deepEqual(
      exported.map(({ content }) => content.trim().split(/\s+/)),
      [['Where', 'owls.mrg:3']],
    );
    await host.show({ ...LINKED, title: 'Again' });
    assert.deepEqual(await host.page.locator('.report-title').allTextContents(), ['Again']);
  });

  it('still open views in a page without an editor, where a place alone is no link', async () => {
    await host.openStandalone(LINKED);
    await button(MARKUP).waitFor();
    assert.equal(await button('VP').count(), 0);
    await button(MARKUP).click();
    await host.node('S').waitFor();
  });
});
