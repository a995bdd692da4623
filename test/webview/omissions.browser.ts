import assert from 'node:assert/strict';
import { AMBIGUOUS, CRANES, modelOf, RUN } from '../support/texts';
import { useMockHost } from './mockHost';

const chartOf = (sentence: string, grammar = CRANES) =>
  modelOf('g.pcfg', grammar).explain({ words: sentence.split(' ') }, RUN);

describe('what a chart says of itself', () => {
  const host = useMockHost();
  const button = (name: string) => host.page.getByRole('button', { name });
  const textOf = (selector: string) => host.page.locator(selector).textContent();

  it('shows the rule and the number of the parse on show', async () => {
    const verbPhrase = '.chart-cell[data-start="1"][data-end="5"]';
    const shown = async () => [
      await textOf(`${verbPhrase} .chart-number`),
      await host.page.locator('.entry-arithmetic .rule-child').allTextContents(),
    ];
    await host.show(chartOf(AMBIGUOUS));
    await host.page.locator(verbPhrase).click();
    assert.deepEqual(await shown(), ['0.0144', ['VP', 'PP']]);
    await button('Next parse').click();
    assert.deepEqual(await shown(), ['0.0072', ['V', 'NP']]);
  });

  it('says that it pages through only the likeliest parses', async () => {
    await host.show(chartOf(`${AMBIGUOUS} in boots in boots`));
    assert.equal(await host.page.getByText('14 parses').count(), 1);
    assert.match(await textOf('.parse-pager [role=status]'), /^Parse 1 of the 10 likeliest /);
  });

  it('names a skipped line, and leads to it', async () => {
    const line = CRANES.split('\n').length - 1;
    await host.show(chartOf(AMBIGUOUS, `${CRANES}NP -> 'bats [0.1]\n`));
    assert.match(await textOf('.skipped-lines'), new RegExp(`skipped, on line ${line + 1}`));
    await button(`Line ${line + 1}`).click();
    assert.deepEqual(await host.sent('revealRule'), [{ type: 'revealRule', line }]);
  });

  it('tells a rule of probability 0 from a missing one', async () => {
    await host.show(chartOf('cranes chase bats', `${CRANES}NP -> 'bats' [0]\n`));
    assert.equal(await textOf('.cover-piece.uncovered .hint'), 'probability 0');
    assert.match(await textOf('.notice'), /probability 0: NP -> 'bats'/);
  });

  it('offers the sentence in the grammar’s spelling', async () => {
    await host.show(chartOf('Cranes chase frogs .'));
    await button('Parse “cranes chase frogs”').click();
    assert.deepEqual(await host.sent('submit'), [{ type: 'submit', verb: 'parse', sentence: 'cranes chase frogs' }]);
  });
});
