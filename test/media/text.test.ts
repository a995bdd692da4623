import assert from 'node:assert/strict';
import { moveForKey } from '../../media/src/common/keys';
import { shareOf, typeset } from '../../media/src/common/probabilities';
import { abridge, isRightToLeft, isSameSentence, truncate } from '../../media/src/common/words';
import { readTaggedWords, readTreePieces } from '../../media/src/shell/resultPieces';
import { measure } from './fixtures';

describe('numbers in the panel', () => {
  it('raises the exponent, however small the probability', () => {
    assert.deepEqual(typeset(Math.log10(4.32) - 900), { base: '4.32×10', exponent: '−900' });
    assert.deepEqual(typeset(-7), { base: '10', exponent: '−7' });
    assert.deepEqual(typeset(null), { base: '0' });
  });

  it('keeps a share between 0 and 1', () => {
    assert.equal(shareOf(-3 + 1e-12, -3), 0);
    assert.equal(shareOf(null, null), null);
  });
});

describe('words in the panel', () => {
  it('tells an edit from another sentence', () => {
    assert.ok(isSameSentence(['the', 'owls', 'hoot'], ['the', 'old', 'owls', 'hoot']));
    assert.ok(!isSameSentence(['the', 'owls', 'hoot'], ['the', 'moon', 'rose']));
  });

  it('takes its direction from most of the words, and turns the arrows to match', () => {
    assert.ok(isRightToLeft(['قرأ', 'الولد', 'PDF', '3', '.']));
    assert.ok(!isRightToLeft(['she', 'said', 'שלום']));
    const press = { key: 'ArrowLeft', altKey: false, ctrlKey: false, metaKey: false };
    assert.equal(moveForKey(press, true), 'next');
    assert.equal(moveForKey({ ...press, altKey: true }), undefined);
  });

  it('shortens phrases and labels', () => {
    assert.equal(abridge([...'abcdef'], 5), 'a b … e f');
    assert.equal(truncate('WHADVP', 28, measure), 'WHA…');
  });
});

describe('a result in the panel', () => {
  it('splits words from tags', () => {
    assert.deepEqual(readTaggedWords('(/( 1/2/CD a_DT'), [
      { word: '(', tag: '(' },
      { word: '1/2', tag: 'CD' },
      { word: 'a', tag: 'DT' },
    ]);
    assert.deepEqual(readTaggedWords('saw/S/NP', ['saw']), [{ word: 'saw', tag: 'S/NP' }]);
  });

  it('reads a tree as a tree, on one line', () => {
    const tree = '(S\n  (CC and/or))';
    assert.equal(readTaggedWords(tree), null);
    assert.deepEqual(
      readTreePieces(tree).map(({ kind, text }) => `${kind}:${text}`),
      ['label:(S ', 'label:(CC ', 'word:and/or', 'bracket:))'],
    );
  });
});
