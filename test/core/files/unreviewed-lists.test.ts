import assert from 'node:assert/strict';
import { openFiles } from '../../../server/src/core/files/open-files';
import { UNREVIEWED_FILE } from '../../../server/src/core/formats/unreviewed-list';
import { uriOfPath } from '../../../server/src/hosts/node/disk';
import { folder } from '../../support/scratch';
import { slowFiles } from '../../support/slow-files';

describe('the list of unreviewed sentences above several folders', () => {
  it('is read once for a job, and applies to all their files', async () => {
    const names = ['a/x.pos', 'b/x.pos', 'b/c/x.pos'];
    const texts = Object.fromEntries(names.map((name) => [name, 'owls/NNS\n']));
    const root = uriOfPath(folder({ ...texts, [UNREVIEWED_FILE]: 'not a list\n' }));
    const reads = [];
    const files = { ...slowFiles, read: (uri) => (reads.push(uri), slowFiles.read(uri)) };
    const wanted = names.map((name) => ({ name, storedAt: `${root}/${name}`, options: {} }));
    for (const { review } of await openFiles(files, wanted)) assert.ok(review.listed.fault.includes(UNREVIEWED_FILE));
    assert.equal(reads.filter((uri) => uri.endsWith(UNREVIEWED_FILE)).length, 1);
  });
});
