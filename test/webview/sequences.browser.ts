import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { AUTHORS, ENDLESS, MARKUP, NAMES, RANKING, scoresOf, TICKETS, WEATHER } from '../media/sequence-fixtures';
import { useMockHost } from './mockHost';

const SCORES = scoresOf('cats:-1:2 purr:-3:1', `${MARKUP}:-5:0`);

describe('the views of sequence models', () => {
  const host = useMockHost();
  const button = (name: string | RegExp) => host.page.getByRole('button', { name });
  const option = (name: string | RegExp) => host.page.getByRole('option', { name });
  const textOf = async (selector: string) =>
    (await host.page.locator(selector).first().innerText()).replace(/[\u2066-\u2069]/g, '').replace(/\s+/g, ' ');

  for (const view of [WEATHER, SCORES, AUTHORS, NAMES, { ...RANKING, curve: undefined }]) {
    it(`exports one ${view.kind} as SVG and PNG, with the words as text`, async () => {
      await host.show(view);
      await host.post({ type: 'export', format: 'svg' }, { type: 'export', format: 'png' });
      const [svg, png, ...others] = await host.sent('export');
      const text = await host.page.evaluate(
        (source) =>
          [...new DOMParser().parseFromString(source, 'image/svg+xml').querySelectorAll('text')]
            .map((node) => node.textContent)
            .join(),
        svg.content,
      );
      assert.ok(text.includes(MARKUP));
      assert.doesNotMatch(svg.content, /NaN|var\(/);
      assert.deepEqual([Buffer.from(png.content, 'base64').toString('latin1', 1, 4), others], ['PNG', []]);
    });

    it(`fits a ${view.kind} into a narrow page without a host`, async () => {
      await host.page.setViewportSize({ width: 300, height: 600 });
      await host.openStandalone(view);
      assert.ok((await host.page.locator(`[data-view="${view.kind}"]`).textContent()).includes(MARKUP));
      assert.equal(
        await host.page.locator('.stage-view').evaluate((stage) => stage.scrollWidth - stage.clientWidth),
        0,
      );
    });
  }

  describe('Automaton', () => {
    it('steps through the words, with the product so far', async () => {
      await host.show(WEATHER);
      await button('Step forward').click();
      await host.press('Enter', 'Enter');
      assert.match(await textOf('.inspector'), /word 3 0.01058 = up to word 2 0.2352 × .* 0.045 State Cold/);
    });

    it('moves between states by key, and goes to a rule', async () => {
      await host.show(WEATHER);
      await option(/^State Hot/).click();
      await host.press('ArrowRight', 'Enter');
      await option(/^State Cold/).dblclick();
      await host.page.locator('.inspector').getByRole('button', { name: 'Hot' }).first().click();
      await host.press('Enter');
      assert.deepEqual(
        (await host.sent('revealRule')).map(({ line }) => line),
        [7, 11, 3],
      );
    });

    it('hides weak arcs without moving a state, and keeps the choice through an edit', async () => {
      await host.show(WEATHER);
      const before = await option(/^State Mild/).boundingBox();
      await host.page.getByRole('slider').press('End');
      await host.show({ ...WEATHER });
      assert.deepEqual(await host.page.locator('.links text').allTextContents(), ['0.8', '0.6', '0.05']);
      assert.deepEqual(await option(/^State Mild/).boundingBox(), before);
    });

    it('says where a sentence gets stuck, and draws a model without a sentence', async () => {
      await host.show({
        ...TICKETS,
        path: { ...TICKETS.path, steps: TICKETS.path.steps.slice(0, 2), log10: null, totalLog10: null },
      });
      assert.match(await textOf('.notice'), /cannot go on at word 3, “via”/);
      await host.show({ ...TICKETS, path: undefined });
      assert.deepEqual([await textOf('.totals'), await option(/^State/).count()], ['5 states 12 arcs', 3]);
    });

    it('is switched on and off from the sentence bar', async () => {
      for (const view of [ENDLESS, WEATHER]) {
        await host.show(view, { canDraw: true });
        await button(/^Draw the model/).click();
      }
      assert.deepEqual(
        (await host.sent('draw')).map(({ isOn }) => isOn),
        [true, false],
      );
    });
  });

  describe('Word scores', () => {
    it('explains a back-off', async () => {
      await host.show(SCORES);
      await option(/^cats/).click();
      await host.press('ArrowDown');
      assert.match(
        await textOf('.inspector'),
        /not seen “cats purr”, so it backs off to “purr”.*0.001 = back-off\(cats\) 0.1 × P\(purr\) 0.01.*sleep/,
      );
    });

    it('submits a second sentence only to score it', async () => {
      await host.show(SCORES, { verb: 'score', sentence: 'cats purr', other: 'dogs' });
      await host.page.getByLabel('Compare with').press('End');
      await host.press('!', 'Enter');
      await host.page.getByRole('radio', { name: 'Tag' }).click();
      assert.deepEqual(await host.sent('submit'), [
        { type: 'submit', verb: 'score', sentence: 'cats purr', other: 'dogs!' },
        { type: 'submit', verb: 'tag', sentence: 'cats purr' },
      ]);
    });
  });

  it('gives the lead of a classified word, across sentences by key', async () => {
    await host.show(AUTHORS);
    await option('tide').click();
    await host.press('ArrowRight');
    assert.ok((await textOf('.view')).includes(`Here ${MARKUP} is 10 times as likely under farmer as under sailor.`));
  });

  it('marks the words of a rival span, and pins and applies in the trellis below', async () => {
    await host.show(NAMES, { canApply: true });
    await option(/LOC 12.5% rival/).click();
    assert.equal(await textOf('.marked'), 'Quill capitalised');
    await host.page.locator('[data-word="1"][data-tag="B-LOC"]').dblclick();
    await button('Apply').click();
    assert.deepEqual((await host.sent('pinTags'))[0].pins.tags, [null, 'B-LOC', null, null]);
    assert.equal((await host.sent('apply')).length, 1);
  });

  it('lights a chosen path, even in a folded column, of a trellis without a stop', async () => {
    await host.show(ENDLESS);
    await option(/^Path 1/).click();
    await host.press('ArrowDown');
    assert.deepEqual(await host.page.locator('.chosen .trellis-tag').allTextContents(), ['Hot', 'Mild']);
    assert.deepEqual(await host.page.locator('.differs').allTextContents(), ['readMild']);
    assert.deepEqual(await host.page.locator('.trellis-terminal').allTextContents(), ['start']);
  });

  describe('Report', () => {
    it('exports the rows as they are filtered and sorted, and keeps the best one marked', async () => {
      await host.show(RANKING);
      await button('Perplexity').click();
      assert.equal(await textOf('.report-row'), 'Katzbest 99.13');
      await host.page.getByLabel('Filter the rows of Held out').fill('00');
      await host.post({ type: 'export', format: 'csv' });
      assert.deepEqual(
        (await host.sent('export')).map(({ content }) => content),
        ['Method,Perplexity\r\n"\'=<b>&""x""",300\r\nadd-one,1200.5\r\n'],
      );
    });

    it('downloads CSV from a page without a host', async () => {
      await host.openStandalone(RANKING);
      await button('Export the table').last().click();
      const [download] = await Promise.all([
        host.page.waitForEvent('download'),
        host.page.getByRole('menuitem', { name: 'Save as CSV…' }).click(),
      ]);
      assert.deepEqual(
        [download.suggestedFilename(), readFileSync(await download.path(), 'utf8')],
        ['table-smoothings.csv', 'Note\r\nsecond\r\n'],
      );
    });

    it('applies and samples again only where the host allows it', async () => {
      await host.show(RANKING);
      assert.equal(await button(/Apply|Sample again/).count(), 0);
      await host.setStatus({ canApply: true, canSampleAgain: true });
      await button('Apply').click();
      await button('Sample again').click();
      assert.deepEqual([(await host.sent('apply')).length, (await host.sent('sampleAgain')).length], [1, 1]);
    });

    it('shows a job’s curve as it grows, and stops the job', async () => {
      await host.show(WEATHER, { busy: { message: 'Reading' } });
      assert.equal(await button('Stop').count(), 0);
      for (const length of [0, 1, 3]) {
        await host.setStatus({
          busy: { message: 'Training', curve: { ...RANKING.curve, points: RANKING.curve.points.slice(0, length) } },
        });
        assert.equal(await button('Stop').count(), Math.min(length, 1));
      }
      assert.equal(await textOf('.live-curve p'), 'Iteration 2: −1040');
      await button('Stop').click();
      assert.equal((await host.sent('stop')).length, 1);
    });
  });
});
