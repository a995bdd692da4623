import assert from 'node:assert/strict';
import { checkHighlight, checkLinear, checkRecovers, configuration, wordsOf } from './highlight';

const check = (...lines: string[]) => checkHighlight('pcfg', ...lines);

describe('PCFG syntax', () => {
  it('colours each part of a rule', () =>
    check(
      "«left NP» «key ->» «terminal 'owls'» [«p 0.7»] «key |» «symbol NP» «symbol PP» [«p 0.2»] «comment # it's [1]»",
      '   «key |» [«p 0.1»]',
    ));

  it('colours directives', () =>
    check('«key %start» «left S» «comment # here»', '«key %weights»', '«left %started» «key ->» «symbol %»'));

  it('sets expectations apart from comments', () =>
    check(
      '«comment # »«key accept:»«sentence  owls hoot»',
      '«comment #»«key reject:»«sentence  hoot #»',
      '«comment # accepted: S -> A»',
    ));

  it('takes any symbol on either side', async () => {
    for (const symbol of ['PRP$', "VP'", ',', '-LRB-', '@VP_V', 'NP+NN', '\\#', '\\|', "\\''", "''", '``', 'Été']) {
      await check(`«left ${symbol}» «key ->» «symbol ${symbol}» «symbol ${symbol}» «terminal 'x'» [«p 1»]`);
    }
  });

  it('takes any number', async () => {
    for (const number of ['1', '1.', '.8', '1e-05', '2.5E+3', '1/3', '0,5', '80%', '-0.2']) {
      await check(`«left A» «key ->» «symbol B» [«p ${number}»] «key |» «symbol C»[ «p ${number}» ]`);
    }
  });

  it('keeps punctuation inside a terminal', async () => {
    for (const terminal of ["'|'", '"#"', "'o\\'clock'", `"n't"`, `"''"`, "'[1]'", "'->'", "'\\\\'", '‘owls’']) {
      await check(`«left A» «key ->» «terminal ${terminal}» [«p 1»]`);
    }
  });

  it('reads other arrows and layouts', () =>
    check(
      '«left S»«key ->»«symbol NP»«key |»«symbol VP»',
      '«left S» «key →» «symbol NP» «p 0.5»',
      '«p 0.5» «left S» «key -->» «symbol NP»',
      '[«p 0.5»] «left S» «key ->» «symbol NP»',
      '«left 1» «key ->» «symbol 2»',
    ));

  it('reads a number at the end of the line', () =>
    check(
      '«left S» «key ->» «symbol NP» «key #» «p 0.5»',
      '«left S» «key ->» «symbol NP» «key ;» «p 1»',
      '«left S» «key ->» «symbol :» «key :» «p 1e-05»',
      '«left S» «key ->» «symbol NP» «p 1e-05» «key |» «symbol VP» «p 1/3»',
      '«left S» «key ;» «p 1.0»',
    ));

  it('keeps a comment that starts with a number', () =>
    check(
      '  «comment # 0.5»',
      '«left S» «key ->» «symbol A» [«p 1»] «comment # 2»',
      '«left S» «key ->» «symbol A» «comment # 2 uses»',
    ));

  it("reads BNF, fields, rules without an arrow and NLTK's header", () =>
    check(
      '«comment Grammar with 10 productions (start state = S)»',
      '«left <s>»«key ::=»«symbol <np>» «key |» «terminal "owls"»',
      '[«left S»] «key |||» [«symbol NP»] «symbol hoot» «key |||» «p -0.51»',
      '«p 6»\t«left VP»\t«symbol V» «symbol NP»',
      '«left VP»\t«symbol V» «symbol NP»\t«p 6»',
      '«left VP» «symbol V» «symbol NP» «p 0.6»',
    ));

  it('confines a mistake to its line', async () => {
    for (const broken of ["A -> 'x [1]", 'A -> "x\\', 'A -> B [0.', '-> ->', 'A -> ‘x']) {
      await checkRecovers('pcfg', broken, "S -> A 'y' [1]\n# done");
    }
  });

  it('stays linear on long lines', async () => {
    for (const unit of [
      'a',
      '1',
      ' ',
      '-',
      '[',
      '[1',
      "'",
      '\\',
      '\\ ‘',
      '0.5 ',
      '1\t',
      ' : ',
      ':',
      '|',
      "A' 'b' [0.1] | ",
    ]) {
      await checkLinear('pcfg', unit);
      await checkLinear('pcfg', unit, 'S -> [');
    }
  });

  it('selects symbols, words and numbers whole', () => {
    assert.deepEqual(wordsOf('pcfg', "S->PRP$ -LRB- \\#|'owls' [0.5]"), ['S', 'PRP$', '-LRB-', '\\#', 'owls', '0.5']);
  });

  it('matches square brackets only, and comments with #', () => {
    assert.deepEqual(configuration('pcfg').brackets, [['[', ']']]);
    assert.equal(configuration('pcfg').comments.lineComment, '#');
  });
});
