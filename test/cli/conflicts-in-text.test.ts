import assert from 'node:assert/strict';
import { file, treellis } from '../support/scratch';

const CONFLICTED = 'Owls hunt at night.\n<<<<<<< HEAD\nMice run off.\n=======\nMice hide away.\n>>>>>>> theirs\n';

describe('a merge conflict in plain text', () => {
  it('is an error for check', () => {
    const done = treellis(['check', '--json', file('story.txt', CONFLICTED)]);
    assert.deepEqual([done.status, done.rows().map(({ code, line }) => [code, line])], [1, [['merge-conflict', 2]]]);
  });

  it('is not aligned with a translation', () => {
    const { status, stderr } = treellis([
      'collocations',
      file('a.txt', CONFLICTED),
      '--aligned',
      file('b.txt', CONFLICTED),
    ]);
    assert.equal(status, 2);
    assert.match(stderr, /a\.txt:2: this is a merge conflict/);
  });
});
