import assert from 'node:assert/strict';
import { checkHighlight, checkLinear, checkRecovers, configuration, wordsOf } from './highlight';

const check = (...lines: string[]) => checkHighlight('trees', ...lines);

describe('tree syntax', () => {
  it('tells phrases, tags and words apart', () =>
    check(
      '(«phrase ROOT»',
      '  («phrase S» («phrase NP» («tag PRP$» «word my») («tag NNS» «word owls»))',
      '    («tag -LRB-» «word -LRB-») («tag CD» «word 10\u00a0000»)))',
    ));

  it('dims a comment inside a tree, and goes on with the tree', () =>
    check('(«phrase S» («tag N» «word owls») «comment # or mice»', '«comment # ask (her)»', '  «word hoot»)'));

  it('takes an empty wrapper and untagged words', () =>
    check('( («phrase NP» («tag N» «word salt») «word and» («phrase NP» «word green» «word tea»)) )'));

  it('colours function tags and indices', () =>
    check('(«phrase NP»«function -SBJ-1» («phrase PP»«function =2» («tag PRO-N» «word hann»)))'));

  it('tells traces from words', () =>
    check(
      '(«phrase S» («trace -NONE-» «trace *T*-1») («trace -NONE-» «trace 0»)',
      '  («phrase NP»«function -SBJ» «trace *con*») («tag SYM» «word *») («tag UH» «word *sigh*»))',
    ));

  it("dims CorpusSearch's metadata and comments", () =>
    check(
      '«comment /~*»',
      '«comment Go. (OWLS,1.2)»',
      '«comment *~/»',
      '( («comment CODE <P_1>») («tag VB» «word Go») («comment ID OWLS,1.2»))',
    ));

  it('takes # as a comment outside a tree only', () =>
    check(
      '«comment # (S (N owls))»',
      '(«phrase NP» («tag #» «word #»)',
      '  «word #» («tag CD» «word 1»))',
      '«comment   # after»',
    ));

  it('sets headers, markup and the other comments apart', () =>
    check(
      '«comment *x*  Copyright (C) 1990  *x*»',
      '«markup <DOCID> 1 </DOCID>»',
      '«markup <S ID=1>»',
      '«comment ;; (S (N owls))»',
      '«comment // (S (N owls))»',
      '«comment /* (S (N owls)) */»',
      '(«phrase X» («tag SYM» «word //») «word ;;» «word <b>») «comment ;; after»',
      '(«phrase S» («tag N» «word unclosed»)',
      '«markup </S>»',
    ));

  it('confines a mistake to its tree', async () => {
    for (const broken of ['(S (NP (N owls)', '(S (N owls))))', '((((', '(CODE open', '/* open']) {
      await checkRecovers('trees', broken, '(S (NP (N owls))\n  (VP (V hoot)))\n  # done');
    }
    await checkRecovers('trees', '(S (NP', '# next');
    await checkRecovers('trees', '(S (NP\n', '  # next');
  });

  it('stays linear on long lines', async () => {
    for (const unit of [
      'a',
      '-',
      ' ',
      '(',
      ')',
      '(a ',
      '(ID ',
      '<a>',
      '<a ',
      '; ',
      'a ',
      '(NP-SBJ (N a) (-NONE- *)) ',
    ]) {
      await checkLinear('trees', unit);
      await checkLinear('trees', unit, '(S ');
    }
  });

  it('selects labels and words whole', () => {
    assert.deepEqual(wordsOf('trees', "(NP-SBJ(PRP$ my)(RB n't))"), ['NP-SBJ', 'PRP$', 'my', 'RB', "n't"]);
  });

  it('indents after an open label', () => {
    const indents = (line: string) => configuration('trees').onEnterRules?.some((rule) => line.match(rule.beforeText));
    assert.deepEqual(['(ROOT', '  (S (NP-SBJ ', '  (N owls)'].map(indents), [true, true, false]);
  });

  it('matches round brackets, and comments with #', () => {
    assert.deepEqual(configuration('trees').brackets, [['(', ')']]);
    assert.equal(configuration('trees').comments.lineComment, '#');
  });
});
