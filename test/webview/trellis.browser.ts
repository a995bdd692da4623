import assert from 'node:assert/strict';
import { trellisOf, withPins } from '../media/fixtures';
import { useMockHost } from './mockHost';

const FREE = trellisOf('the:D can:N,V,M rusts:V,N');
const PINNED = withPins(trellisOf('the:D can:M,N,V rusts:N,V'), { 1: 'M' });

describe('pinning in the trellis', () => {
  const host = useMockHost();
  const cell = (word: number, tag: string) => host.page.locator(`[data-word="${word}"][data-tag="${tag}"]`);
  const button = (name: string | RegExp) => host.page.getByRole('button', { name });
  const pins = async () => (await host.sent('pinTags')).map(({ pins: { tags } }) => tags.join());
  beforeEach(() => host.show(FREE, { canApply: true }));

  it('pins by double-click, key and button, and sends all the pins each time', async () => {
    await cell(1, 'M').dblclick();
    await cell(2, 'N').click();
    await host.press('p');
    await cell(0, 'D').click();
    await button('Hold the to D').click();
    assert.deepEqual(await pins(), [',M,', ',M,N', 'D,M,N']);
  });

  it('keeps the mode, the selection and the focus, and marks the words that changed', async () => {
    await host.page.getByRole('radio', { name: 'Forward' }).click();
    await cell(1, 'M').dblclick();
    await host.show(PINNED);
    assert.match(await host.page.locator(':focus').getAttribute('aria-label'), /^M, Forward .*pinned$/);
    assert.deepEqual(await host.page.locator('.trellis-word.changed').allTextContents(), ['was Vrusts']);
    await host.passTime();
    assert.equal(await host.page.locator('.changed').count(), 0);
    await host.press('p');
    assert.deepEqual(await pins(), [',M,', ',,']);
  });

  it('explains an excluded cell, which can be pinned in turn', async () => {
    await host.show(PINNED);
    await cell(1, 'V').dblclick();
    assert.match(await host.page.locator('.inspector').innerText(), /The pin excludes this tag: the word is held to M/);
    await button('Clear pins').click();
    assert.deepEqual(await pins(), [',V,', ',,']);
  });

  it('pins another of the model’s tags, and no tag that it lacks', async () => {
    await cell(0, 'D').click();
    await host.press('t', 'x', 'Enter', 'Backspace', 'm', 'Enter');
    assert.deepEqual(await pins(), ['M,,']);
  });

  it('applies only where the host allows it', async () => {
    await button('Apply').click();
    await host.setStatus({});
    assert.deepEqual([(await host.sent('apply')).length, await button('Apply').count()], [1, 0]);
  });

  it('counts the changes on its button, and sends the path on show', async () => {
    const columns = FREE.columns.map((column, at) => ({ ...column, givenTag: FREE.bestTags[at], isGuess: true }));
    const tags = ['D', 'V', 'N'];
    const paths = [FREE.bestTags, tags].map((path) => ({ tags: path, log10: -1 }));
    await host.show({ ...FREE, columns, paths }, { canApply: true });
    assert.equal(await button('Apply').count(), 0);
    await host.page.getByRole('option').last().click();
    await button(`Apply ${tags.filter((tag, at) => tag !== FREE.bestTags[at]).length} change`).click();
    assert.deepEqual((await host.sent('apply'))[0].tags, tags);
  });

  it('offers no pin in a page without a host', async () => {
    await host.openStandalone(FREE);
    await cell(1, 'M').dblclick();
    assert.equal(await button(/^Hold|pins|Another/).count(), 0);
  });
});
