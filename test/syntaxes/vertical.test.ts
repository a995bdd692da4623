import assert from 'node:assert/strict';
import { checkHighlight, checkLinear, checkRecovers, wordsOf } from './highlight';

const check = (...lines: string[]) => checkHighlight('vertical', ...lines);

describe('one-token-per-line syntax', () => {
  it('tells the word, its tag and further columns apart, between tabs or spaces', () =>
    check(
      '«word Owls»\t«tag NNS»\t«column owl»',
      '«word New York»\t\t«tag NNP»',
      '«word and/or»  «tag CC» «column and»',
      '«word untagged»',
    ));

  it('colours IOB labels in any column, and never as the word', () =>
    check(
      '«word Oslo» «tag NNP» «key B-NP» «key I-LOC»',
      '«word O»\t«dim O»',
      '«word B-side»\t«tag OBJ»\t«dim O»',
      '«word Oslo»\t«key B-LOC»',
    ));

  it('sets markup and document starts apart', () =>
    check('«markup -DOCSTART- -X- O O»', '«markup <s id="1">»', '«word <unk>»\t«tag NN»', '«markup </s>»'));

  it('takes # and %% as comments unless the line is a token', () =>
    check(
      '«comment %% two sentences»',
      '«comment # sent_id = 1»',
      '«word #»\t«tag nn»',
      '«word #» «tag #» «key B-NP»',
      '«word #owls» «tag nn»',
    ));

  it('confines a mistake to its line', async () => {
    for (const broken of ['<s', 'owls\t', '\tNN']) await checkRecovers('vertical', broken, 'Owls\tNNS\n# the end');
  });

  it('stays linear on long lines', async () => {
    for (const unit of ['a', ' ', '\t', 'A ', 'a\t', 'B-', '<a']) {
      await checkLinear('vertical', unit);
      await checkLinear('vertical', unit, '#');
    }
  });

  it('selects a whole column', () => {
    assert.deepEqual(wordsOf('vertical', "n't\tPRP$ B-NP"), ["n't", 'PRP$', 'B-NP']);
  });
});
