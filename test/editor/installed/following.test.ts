import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { eventually } from '../../workbench/waiting';
import { expectBestPath, inFolder, itOnDisk, openWindow } from './window';

describe('The panel', () => {
  itOnDisk('follows a file of its corpus that changes on disk', async () => {
    const window = await openWindow({
      'a.pos': 'the/D owl/FISH\n',
      'b.pos': 'the/D owl/FISH\n',
      '.vscode/settings.json': JSON.stringify({ 'treellis.corpora': { all: ['*.pos'] } }),
    });
    await window.clickLens('Show trellis', window.panelTab);
    await expectBestPath(window, ['D', 'FISH']);
    const other = inFolder('b.pos');
    // The editor starts to watch the folder a while after it has opened it.
    await eventually(async () => {
      writeFileSync(other, 'the/D owl/BIRD\n'.repeat(20));
      const best = window.panel.locator('.trellis-cell.best .trellis-tag');
      await best.getByText('BIRD').waitFor({ timeout: 3000 });
      assert.deepEqual(await best.allTextContents(), ['D', 'BIRD']);
    });
  });
});
