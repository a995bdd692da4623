import assert from 'node:assert/strict';
import { tagSetMismatch } from '../../../server/src/core/corpus/tag-set-match';

const PENN = 'NN IN DT NNP PRP JJ RB . VB NNS , CC VBD VBP VBZ CD VBN VBG MD TO SYM'.split(' ');
const UPOS = 'NOUN PUNCT VERB PRON ADP DET PROPN ADJ AUX ADV CCONJ PART NUM SYM'.split(' ');

/** Counts that fall with the rank, as those of real tags do. */
const countsOf = (tags: string[], first = 1000) =>
  new Map(tags.map((tag, rank) => [tag, Math.ceil(first / (rank + 1))]));

describe("whether a model's tag set is a file's", () => {
  it('tells Penn from UPOS, although they share SYM', () => {
    const mismatch = tagSetMismatch(PENN, countsOf(UPOS))!;
    assert.deepEqual(mismatch.fileTags, ['NOUN', 'PUNCT', 'VERB', 'PRON']);
    assert.deepEqual(mismatch.modelTags, ['NN', 'IN', 'DT', 'NNP']);
    assert.equal(
      mismatch.message,
      "The model's tag set is not the file's: the model lacks 97% of the tags in the file " +
        '(such as NOUN, PUNCT, VERB, PRON) and has others (such as NN, IN, DT, NNP).',
    );
    assert.ok(tagSetMismatch(UPOS, countsOf(PENN)));
  });

  it('takes a tiny model and a large corpus for one set, and the reverse', () => {
    assert.equal(tagSetMismatch(['DT', 'NNS', 'VBP'], countsOf(PENN)), undefined);
    assert.equal(tagSetMismatch(PENN, countsOf(['DT', 'NNS', 'VBP'])), undefined);
  });

  it('judges a file of three tags, and allows for a slip in it', () => {
    assert.equal(tagSetMismatch(PENN, countsOf(['DET', 'NOUN', 'VERB'], 1))?.share, 1);
    assert.equal(tagSetMismatch(PENN, countsOf(['DT', 'NNN', 'VBZ'], 1)), undefined);
  });

  it('says nothing where a side has no tags', () => {
    assert.equal(tagSetMismatch(PENN, new Map()), undefined);
    assert.equal(tagSetMismatch(PENN, new Map([['NOUN', 0]])), undefined);
    assert.equal(tagSetMismatch([], countsOf(UPOS)), undefined);
  });

  it('tells sets of phrase labels that share their commonest members', () => {
    const penn = 'NP VP S PP SBAR ADVP ADJP WHNP'.split(' ');
    const mismatch = tagSetMismatch(penn, countsOf('NP IP PP CP ADVP CONJP'.split(' ')), 'label');
    assert.match(mismatch!.message, /label set.*IP, CP, CONJP.*VP, S, SBAR/);
  });
});
