import assert from 'node:assert/strict';
import { basename, dirname } from 'node:path';
import { trainingOptionsOf } from '../../../server/src/core/tasks/training';
import { disk } from '../../../server/src/hosts/node/disk';
import { file } from '../../support/scratch';

describe('a file that a training option names', () => {
  it('is found from the current folder if its path is relative', async () => {
    const cwd = process.cwd();
    const path = file('classes.tsv', 'CITY\tRome\n');
    process.chdir(dirname(path));
    try {
      const { readFile } = await trainingOptionsOf({ files: disk, run: {} }, { classes: basename(path) });
      assert.equal(readFile(basename(path)).toString(), 'CITY\tRome\n');
    } finally {
      process.chdir(cwd);
    }
  });
});
