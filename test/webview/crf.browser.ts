import assert from 'node:assert/strict';
import { trellisOf } from '../media/fixtures';
import { useMockHost } from './mockHost';

const HMM = trellisOf('the:D can:N,V,M rusts:V,N');
const shown = [
  { text: 'follows “<b>the</b>”', weight: 1.004 },
  { text: 'ends in -ים', weight: -0.496 },
  { text: 'has the shape a', weight: 0.254 },
];
const features = { shown, omitted: 12, omittedWeight: 0.104, score: 0.866 };
const sum = {
  shown: [{ tags: ['N'], value: 1, transition: 0.5, emission: 2, product: 3.5 }],
  omitted: 0,
  omittedSum: null,
};
const terms = { viterbi: sum, forward: sum, backward: sum };
const CRF = {
  ...HMM,
  stop: terms,
  isConditional: true,
  totalLog10: 0,
  columns: HMM.columns.map((column) => ({
    ...column,
    unknown: true,
    cells: column.cells.map((cell) => ({ ...cell, terms, features })),
  })),
};

describe('the trellis of a CRF', () => {
  const host = useMockHost();
  const cell = () => host.page.locator('[data-word="1"][data-tag="V"]');
  const mode = (name: string) => host.page.getByRole('radio', { name });
  const table = () => host.page.getByRole('table', { name: /For and against V/ });

  it('shows weights that add up as they are printed, and bars on the side of their sign', async () => {
    await host.show(CRF);
    await cell().click();
    const printed = await table().locator('.number').allTextContents();
    const hundredths = printed.map((text) => Math.round(100 * Number(text.replace('−', '-'))));
    assert.deepEqual([hundredths.pop(), hundredths.reduce((sum, each) => sum + each), hundredths.length], [87, 87, 4]);
    const [pro, con] = await Promise.all(
      [0, 1].map((row) => table().locator('.signed-bar > span').nth(row).boundingBox()),
    );
    assert.ok(Math.abs(con.x + con.width - pro.x) < 1 && Math.abs(2 * con.width - pro.width) < 3);
  });

  it('keeps corpus text as text, and isolates what reads from the right', async () => {
    await host.openStandalone(CRF);
    await cell().click();
    assert.equal(await table().locator('tbody th').first().innerText(), shown[0].text);
    assert.deepEqual(await table().locator('tbody bdi').allTextContents(), ['-ים']);
  });

  it('opens on the posteriors, until the user chooses a mode', async () => {
    const checked = () => host.page.locator('.view').getByRole('radio', { checked: true }).innerText();
    await host.show(HMM);
    assert.equal(await checked(), 'Viterbi');
    await host.show(CRF);
    assert.equal(await checked(), 'Posterior');
    await mode('Forward').click();
    await host.show({ ...CRF });
    assert.equal(await checked(), 'Forward');
  });

  it('names its factors as factors in every mode', async () => {
    await host.show(CRF);
    for (const name of ['Viterbi', 'Forward', 'Backward']) {
      await mode(name).click();
      for (const place of [cell(), host.page.getByRole('option', { name: 'stop' })]) {
        await place.click();
        assert.match(await host.page.locator('.terms').innerText(), /^(?!.*P\().*ψ\(/s);
        assert.doesNotMatch(await host.page.locator('.view').innerHTML(), /emission|probability of the sentence/i);
      }
    }
  });

  it('says that the probability is given the pins, and shows the features of an excluded tag', async () => {
    await host.show(CRF);
    assert.match(await host.page.locator('.totals').innerText(), /P\(tags \| words\)/);
    await host.show({ ...CRF, columns: CRF.columns.with(1, { ...CRF.columns[1], pinnedTag: 'M' }) });
    await cell().click();
    assert.match(await host.page.locator('.totals').innerText(), /P\(tags \| words, pins\)/);
    assert.ok(await table().isVisible());
  });
});
