import assert from 'node:assert/strict';
import { file, treellis } from '../../support/scratch';

describe('a tag with an index, in the audit', () => {
  const tree = (tag: string, rest = '') => `(S (NP (${tag} both) (N owls) (X and) (N mice)) (V fly)${rest})\n`;
  const suspects = (last: string) =>
    treellis(['audit', '--json', file('t.mrg', tree('CONJ').repeat(40) + last)])
      .rows()
      .map(({ tag }) => tag);

  it('is a suspect only if no trace refers to it', () => {
    assert.deepEqual(suspects(tree('CONJ-1')), ['CONJ-1']);
    assert.deepEqual(suspects(tree('CONJ-1', ' (Y (-NONE- *ICH*-1))')), []);
  });
});
