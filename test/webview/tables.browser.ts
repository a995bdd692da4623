import assert from 'node:assert/strict';
import type { ReportTable, ReportView } from '../../server/src/protocol/views';
import { treeOf } from '../media/fixtures';
import { PLACE } from '../media/link-fixtures';
import { MARKUP } from '../media/sequence-fixtures';
import { useMockHost } from './mockHost';

const reportOf = (table: ReportTable): ReportView => ({
  kind: 'report',
  title: 'Owls',
  paragraphs: [],
  tables: [table],
});

describe('the tables of a corpus’s reports', () => {
  const host = useMockHost();
  const button = (name: string | RegExp) => host.page.getByRole('button', { name, exact: true });
  const followed = async () => (await host.sent('followLink')).map(({ path }) => path[0].link);

  it('sort and export probabilities below the least double, and draw histograms', async () => {
    await host.show(
      reportOf({
        columns: [
          { title: 'Words' },
          { title: 'p', digits: 2, shape: 'probability' },
          { title: 'Offsets', shape: 'histogram' },
        ],
        rows: [
          ['=SUM(A1)', -2, '1 0 4'],
          ['barn owl', -1400, '0 0 2'],
        ],
      }),
    );
    await button('p').click();
    assert.deepEqual(await host.page.locator('td.numeric').allTextContents(), ['1e−1400', '0.01']);
    assert.equal(await host.page.getByRole('img', { name: '1 at -1, 4 at 1' }).locator('rect').count(), 2);
    await host.post({ type: 'export', format: 'csv' });
    const [{ content }] = await host.sent('export');
    assert.equal(content, "Words,p,Offsets\r\nbarn owl,1e-1400,0 0 2\r\n'=SUM(A1),0.01,1 0 4\r\n");
  });

  it('shade a matrix off its diagonal, and open a cell', async () => {
    await host.show(
      reportOf({
        isMatrix: true,
        columns: [{ title: 'Tag' }, { title: 'N', digits: 0 }, { title: MARKUP, digits: 0 }],
        rows: [
          ['N', 90, 4],
          [MARKUP, 1, 0],
        ],
        links: [{ row: 0, column: 2, view: { kind: 'tree', tree: treeOf('(S (N owls))') } }],
      }),
    );
    const cells = await host.page
      .locator('td.numeric')
      .evaluateAll((all) => all.map((cell) => `${cell.textContent} ${cell.style.getPropertyValue('--heat')}`));
    assert.deepEqual(cells, ['90 0', '4 1', '1 0.5', ' 0']);
    await button(`N, ${MARKUP}: 4`).click();
    await host.node('S').waitFor();
  });

  it('keep a walk’s row and its buttons in sight', async () => {
    const rows = Array.from({ length: 150 }, (_, row) => [`line ${row}`]);
    const links = rows.map((_, row) => ({ row, place: PLACE }));
    await host.show(reportOf({ isWalk: true, columns: [{ title: 'Where' }], rows, links }));
    await button('line 100').click();
    await button('Next row').focus();
    await host.press(...Array(40).fill('Enter'));
    const visited = host.page.locator('.visited', { hasText: 'line 140' });
    for (const part of [visited, button('Next row')]) {
      const { y } = await part.boundingBox();
      assert.ok(y > 0 && y < host.page.viewportSize().height, String(y));
    }
  });

  it('are walked in the order on show, from view to view and past the rows at first shown', async () => {
    const viewOf = (label: string) => ({ kind: 'tree', tree: treeOf(`(${label} (N owls))`) }) as const;
    await host.show(
      reportOf({
        isWalk: true,
        firstRows: 1,
        columns: [{ title: 'Where' }],
        rows: [['c'], ['b'], ['a']],
        links: [
          { row: 0, place: PLACE },
          { row: 1, view: viewOf('B') },
          { row: 2, view: viewOf('A') },
        ],
      }),
    );
    await button('Where').click();
    await button('Next row').click();
    await host.node('A').waitFor();
    await button('Next row').focus();
    await host.press('Enter');
    await host.node('B').waitFor();
    await host.press('Enter');
    await host.page.locator('.visited', { hasText: 'c' }).waitFor();
    assert.deepEqual(await followed(), [2, 1, 0]);
  });
});
