import assert from 'node:assert/strict';
import { checkHighlight, checkLinear, checkRecovers, configuration, wordsOf } from './highlight';

const check = (...lines: string[]) => checkHighlight('tagged', ...lines);

const MARKED_UP = ['<a ', '<s> ', '[', 'a/b]', '/]', '_A', 'a_B c ', '|A'];

describe('tagged-text syntax', () => {
  it('tells words from tags', () => check("«word l'»/«tag DET» «word été»/«tag NOUN»\t«word (»/«tag -LRB-»"));

  it('splits at the last slash', () =>
    check('«word and/or»/«tag CC» «word /»/«tag SYM» «word 1\\/2»/«tag CD» «word a_b»/«tag JJ|NN»'));

  it('separates tokens at spaces and tabs only', () =>
    check('«word 10\u00a0000»/«tag NUM» «word \u3000»/«tag PU» «word a/X\u00a0b»/«tag Y»'));

  it('leaves tokens without a tag plain', () => check('Owls hoot .', '«word Owls»/«tag NNS» hoot/ /VBP snake_case'));

  it('takes # and %% as comments unless the line is tagged', () =>
    check(
      '«word #»/«tag NN» «word 1»/«tag LS»',
      '«word #owls»/«tag NN»',
      '«word %%»/«tag SYM»',
      '«word #»_«tag NN» «word 1»_«tag LS»',
      '«comment # word/TAG pairs»',
      '«comment # Owls/NNS hoot/VBP»',
      '«comment %% two sentences»',
      '«comment #»',
      '«word No.»/«tag NN» # «word 1»/«tag CD»',
    ));

  it('reads the other separators', () =>
    check('«word 1/2»_«tag CD» «word a_b»_«tag NN»', '«word Owls»|«tag NNS» «word |»|«tag SYM»'));

  it('reads one token per line', () =>
    check(
      '«word Owls»\t«tag NNS»«column \tB-NP»',
      '«word #»\t\t«tag NN»',
      '«word Owls»/«tag NNS»\t«word hoot»/«tag VBP»',
    ));

  it('sets markup apart', () =>
    check(
      '«markup <Sentence id=1>»',
      '«markup [» «word Owls»/«tag NNS» «markup ]» «word [»/«tag -LRB-»',
      '«markup </Sentence>»',
      '«markup ==========»',
    ));

  it("reads Penn's header, and chunks and markup within a line, with any separator", async () => {
    await check('«markup *x*  Copyright  *x*»');
    for (const mark of '/_|') {
      await check(`«markup <s n="1">» «markup [» «word Owls»${mark}«tag NNS» «markup ]» «markup </s>»`);
      await check(`«word <unk>»${mark}«tag NN» «word ]»${mark}«tag -RRB-» «word [»${mark}«tag [»`);
    }
  });

  it('reads compounds', () =>
    check(
      '«markup [»«word 中央»/«tag n» «word 电台»/«tag n»«markup ]»«phrase nt» «word 好»/«tag a»',
      '«markup [»«word a»/«tag n» «word b»/«tag n»«markup ]/»«phrase nt»',
      '«markup [»«word a»_«tag n» «word b»_«tag n»«markup ]»«phrase nt»',
    ));

  it('keeps the other separators in a line where a word lacks its tag', () =>
    check(
      '«word The»_«tag DT» «word owl»_«tag NN» hoots «word .»_«tag .»',
      '«markup [»«word New»_«tag NNP» «word York»_«tag NNP»«markup ]»«phrase ns» sleeps',
      'now «word owls»|«tag NNS» «word hoot»|«tag VBP»',
      '«word a»/«tag N_SG» «word b»/«tag N_PL» c',
      '«comment # The_DT owl_NN»',
    ));

  it('confines a mistake to its line', async () => {
    for (const broken of ['owls/', '(/-LRB- "/``', '<s', '[ a_B', 'a_B c_D']) {
      await checkRecovers('tagged', broken, 'Owls/NNS hoot/VBP\n# done');
    }
  });

  it('stays linear on long lines', async () => {
    for (const unit of ['a', '/', 'a/', '_', 'a|', ' ', '\t', '=', 'a ', 'a/B ', 'a_B ', 'a/b/ ', '[ ', ...MARKED_UP]) {
      await checkLinear('tagged', unit);
      await checkLinear('tagged', unit, '#');
    }
  });

  it('selects a word or a tag', () => {
    assert.deepEqual(wordsOf('tagged', "n't/RB my/PRP$ 1\\/2/CD"), ["n't", 'RB', 'my', 'PRP$', '1\\/2', 'CD']);
  });

  it('neither matches nor closes brackets, which are words, and comments with #', () => {
    const { brackets, autoClosingPairs, comments } = configuration('tagged');
    assert.deepEqual([brackets, autoClosingPairs, comments.lineComment], [[], [], '#']);
  });
});
