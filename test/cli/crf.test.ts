import assert from 'node:assert/strict';
import { taggedText } from '../core/models/crf/corpus';
import { file, treellis } from '../support/scratch';

describe('a saved CRF on the command line', () => {
  let model: string;
  before(() => {
    model = file('crf.treellis', '');
    assert.equal(
      treellis(['train', 'tagger', '--method', 'crf', file('c.pos', taggedText(30)), '-o', model]).status,
      0,
    );
  });

  it('explains each best tag by weights that add up as they are printed', () => {
    const { stdout } = treellis(['explain', '-m', model, 'the owl climbed .']);
    assert.match(stdout, /^P\(tags \| words\) /m);
    const words = stdout.slice(stdout.indexOf('  weight ')).split(/^\*/m).slice(1);
    assert.equal(words.length, 4);
    for (const word of words) {
      const [score, ...weights] = word.match(/^ *[+−]?\d+\.\d\d/gm).map((text) => Number(text.replace('−', '-')));
      assert.equal(weights.reduce((sum, weight) => sum + weight).toFixed(2), score.toFixed(2));
    }
  });

  it('says why it cannot be sampled', () => {
    assert.match(treellis(['sample', '-m', model]).stderr, /no probability of its own/);
  });
});
