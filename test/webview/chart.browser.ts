import assert from 'node:assert/strict';
import { AMBIGUOUS, CRANES, modelOf, RUN } from '../support/texts';
import { useMockHost } from './mockHost';

const chartOf = (sentence: string) => modelOf('g.pcfg', CRANES).explain({ words: sentence.split(' ') }, RUN);
const FIVE_WAYS = `${AMBIGUOUS} in boots`;

describe('the parses of a chart', () => {
  const host = useMockHost();
  const position = () => host.page.locator('.parse-pager [role=status]').textContent();
  const button = (name: string) => host.page.getByRole('button', { name });
  const litPhrases = () =>
    host.page
      .locator('.chart-cell.best')
      .evaluateAll((cells) =>
        cells.map(({ dataset }) => `${dataset.start}${dataset.end}`).filter(([start, end]) => +end - +start > 1),
      );

  it('are paged by button, with their numbers, spans and differences', async () => {
    await host.show(chartOf(AMBIGUOUS));
    assert.equal(await position(), 'Parse 1 of 2 Probability 0.00432 66.7% of the total');
    assert.deepEqual([await litPhrases(), await host.labelsOf('.tree [data-differs]')], [['05', '15', '13', '35'], []]);
    await button('Next parse').click();
    assert.equal(await position(), 'Parse 2 of 2 Probability 0.00216 33.3% of the total');
    assert.deepEqual(await litPhrases(), ['05', '15', '25', '35']);
    assert.deepEqual(await host.labelsOf('.tree [data-differs=bracket]'), ['NP']);
    assert.equal(await button('Next parse').getAttribute('aria-disabled'), 'true');
  });

  it('are said to be scored where a latent grammar chose them, and the cells show inside probabilities', async () => {
    const top = host.page.locator('.chart-cell[data-start="0"][data-end="5"]');
    const wording = async () => [
      await top.locator('.chart-number').textContent(),
      await host.page.locator('.entries thead th').nth(1).textContent(),
      await host.page.getByText('rule’s posterior').count(),
      await host.page.getByText('may not be the likeliest').count(),
    ];
    await host.show(chartOf(AMBIGUOUS));
    await top.click();
    assert.deepEqual(await wording(), ['0.00432', 'Best', 0, 0]);
    await host.show({ ...chartOf(AMBIGUOUS), isMaxRule: true });
    assert.deepEqual(await wording(), ['0.00648', 'Score', 1, 1]);
  });

  it('are paged by key, from the tree and from the pager', async () => {
    await host.show(chartOf(FIVE_WAYS));
    await host.node('PP').click();
    await host.press('p', 'n', 'n', 'n', 'p');
    assert.match(await position(), /^Parse 3 of 5/);
    await button('Next parse').focus();
    await host.press('End', 'n', 'ArrowLeft');
    assert.match(await position(), /^Parse 4 of 5/);
  });

  it('keep their place while the grammar changes, and have no pager when there is one', async () => {
    await host.show(chartOf(AMBIGUOUS));
    await button('Next parse').click();
    await host.show(chartOf(AMBIGUOUS));
    assert.match(await position(), /^Parse 2 of 2/);
    await host.show(chartOf('cranes chase frogs'));
    assert.equal(await host.page.locator('.parse-pager, .tree-note').count(), 0);
  });

  it('write a posterior only where it is in doubt, and speak all', async () => {
    await host.show(chartOf(AMBIGUOUS));
    assert.deepEqual(await host.page.locator('.tree-note').allTextContents(), ['67%']);
    assert.equal(await host.page.getByRole('treeitem', { name: 'VP, posterior 66.7%' }).count(), 1);
    assert.equal(await host.node('S').getAttribute('aria-label'), 'S, posterior 100%');
  });

  it('are exported as shown', async () => {
    await host.show(chartOf(AMBIGUOUS));
    await button('Next parse').click();
    await host.post({ type: 'export', format: 'svg' }, { type: 'export', format: 'forest' });
    const [triangle, forest] = await host.sent('export');
    assert.match(triangle.content, />parse 2</);
    assert.deepEqual([forest.content.match(/VP/g).length, forest.content.match(/NP/g).length], [1, 4]);
  });
});
