import assert from 'node:assert/strict';
import { tallyOf } from '../../server/src/protocol/concordance';
import type { SearchStatus } from '../../server/src/protocol/search';
import { hitsOf } from '../core/search/support';
import { LINKED } from '../media/link-fixtures';
import { useMockHost } from './mockHost';

const HITS = hitsOf(
  '[tag="N.*"]',
  'see/V owls/NNS zoom/V\nall/D <b>bats</b>/NNS fly/V\nmy/D =A1/NN grows/V\n',
  't.pos',
);
const SUMMARY = {
  count: 3,
  sentences: 3,
  files: 1,
  notes: [],
  tallies: { word: tallyOf(new Map()), label: tallyOf(new Map(Object.entries({ NN: 1, NNS: 2 }))) },
};

describe('the concordance', () => {
  const host = useMockHost();
  const button = (name: string) => host.page.getByRole('button', { name });
  const matches = () => host.page.locator('.hit-match').allTextContents();
  const setStatus = (status: Partial<SearchStatus>) =>
    host.post({
      type: 'search',
      status: { pattern: '[]', scopes: { file: 't.pos', folder: 'data' }, scope: 'file', canGoBack: true, ...status },
    });
  async function show(hits = HITS) {
    await host.post({ type: 'hits', from: 0, hits });
    await setStatus({ summary: SUMMARY });
  }

  it('shows hits as they come, and can be cancelled meanwhile', async () => {
    await setStatus({ busy: { message: 'Searching' } });
    await host.post(
      { type: 'hits', from: 0, hits: HITS.slice(0, 1) },
      { type: 'hits', from: 1, hits: HITS.slice(1, 2) },
    );
    assert.deepEqual(await matches(), ['owls', '<b>bats</b>']);
    await button('Cancel').click();
    assert.equal((await host.sent('cancelSearch')).length, 1);
  });

  it('sorts by either context, opens the hit of a sorted row, and exports that order', async () => {
    await show();
    await button('Right context').click();
    assert.deepEqual(await matches(), ['<b>bats</b>', '=A1', 'owls']);
    await host.page.getByRole('option').first().click();
    await host.press('End');
    assert.deepEqual(
      (await host.sent('openHit')).map(({ index }) => index),
      [1, 0],
    );
    await button('Left context').click();
    await host.post({ type: 'export', format: 'csv' });
    const [{ content }] = await host.sent('export');
    assert.deepEqual(content.split('\r\n').slice(2, 4), ["t.pos,3,6,my,'=A1,grows,NN", 't.pos,1,7,see,owls,zoom,NNS']);
  });

  it('leads from a tally to its lines', async () => {
    await show();
    await host.page.getByRole('radio', { name: 'By label' }).click();
    await host.page.getByRole('option', { name: /NN\s*1\s*33\.3%/ }).click();
    assert.deepEqual(await matches(), ['=A1']);
    await button('Show all').click();
    assert.equal((await matches()).length, 3);
  });

  it('asks the host for a tally’s row and for the CSV where it holds only the first hits', async () => {
    const summary = { ...SUMMARY, count: 50, tallies: { ...SUMMARY.tallies, label: tallyOf(new Map([['NN', 48]])) } };
    const only = { key: 'label', value: 'NN' } as const;
    await show();
    await setStatus({ summary });
    await host.page.getByRole('radio', { name: 'By label' }).click();
    await host.page.getByRole('option', { name: /NN\s*48/ }).click();
    assert.deepEqual(await host.sent('search'), [{ type: 'search', pattern: '[]', scope: 'file', only }]);

    await host.post({ type: 'hits', from: 0, hits: HITS.slice(2) });
    await setStatus({ summary, only });
    await host.page.getByText('48 matches with the label').waitFor();
    await host.page.getByText('The first 1 are listed').waitFor();
    await host.post({ type: 'export', format: 'csv' });
    assert.deepEqual([(await host.sent('exportHits')).length, await host.sent('export')], [1, []]);
    await button('Show all').click();
    assert.equal((await host.sent('search')).at(-1).only, undefined);
  });

  it('gives the reasons for an empty result', async () => {
    await setStatus({ summary: { ...SUMMARY, count: 0, reasons: ['No token’s word is “<b>”.'] } });
    await host.page.getByText('No token’s word is “<b>”.').waitFor();
  });

  it('draws only the rows in sight of a long list', async () => {
    await show(Array.from({ length: 5000 }, (_, index) => ({ ...HITS[0], match: `owl${index}` })));
    await host.page.getByRole('listbox').focus();
    await host.press('End');
    await host.page.getByText('owl4999').waitFor();
    assert.ok((await matches()).length < 100);
  });

  it('marks a mistake, and sends the next pattern with its scope', async () => {
    await setStatus({ problem: { part: 'pattern', text: 'NP < (PP', offset: 5, reason: 'Unclosed.' } });
    assert.equal(await host.page.locator('mark').textContent(), '(');
    await host.page.getByRole('textbox', { name: 'Pattern' }).fill('NP < PP');
    await host.page.getByRole('radio', { name: 'Folder' }).click();
    assert.deepEqual(await host.sent('search'), [{ type: 'search', pattern: 'NP < PP', scope: 'folder' }]);
  });

  it('leaves a report under it as it was, and alone answers Export', async () => {
    await host.show(LINKED);
    await host.page.locator('th button', { hasText: 'Missed' }).click();
    const order = await host.page.locator('tbody').innerText();
    await show();
    await host.post({ type: 'export', format: 'csv' });
    assert.deepEqual(
      (await host.sent('export')).map(({ name }) => name),
      ['concordance'],
    );
    await host.post({ type: 'search', status: null });
    assert.equal(await host.page.locator('tbody').innerText(), order);
  });
});
