import assert from 'node:assert/strict';
import { checkHighlight, checkLinear, wordsOf } from './highlight';

const check = (...lines: string[]) => checkHighlight('conllu', ...lines);
const row = (...columns: string[]): string => columns.map((column) => `«${column}»`).join('\t');

describe('CoNLL-U syntax', () => {
  it('colours each of the ten columns', () =>
    check(
      row('number 1', 'word New York', 'lemma New York', 'tag PROPN', 'tag NNP') +
        `\t${row('column Number=Sing', 'number 2', 'key nsubj', 'column 2:nsubj', 'column SpaceAfter=No')}`,
    ));

  it('dims an underscore, unless it is the word or part of a value', () =>
    check(row('number 2', 'word _', 'lemma _a', 'dim _', 'tag _X', 'dim _')));

  it('tells ranges and empty nodes from words', () =>
    check(row('range 3-4', 'word au', 'dim _'), row('range 4.1', 'word hoot', 'lemma hoot')));

  it('colours the keys of comments, and the text', () =>
    check(
      '«comment # »«key text»«comment  =»«sentence  Owls hoot.»',
      '«comment # »«key newdoc id»«comment  = owls»',
      '«comment # checked, 1 = 1»',
    ));

  it('leaves a row plain if it has no id or no tabs', () => check('Owls\tNOUN', '1 Owls owl NOUN'));

  it('stays linear on long lines', async () => {
    for (const unit of ['a', '1', ' ', '\t', '_\t', '=']) {
      for (const prefix of ['', '#', '1\t']) await checkLinear('conllu', unit, prefix);
    }
  });

  it('selects a feature or its value', () => {
    assert.deepEqual(wordsOf('conllu', 'PRP$\tCase=Nom|Person=1'), ['PRP$', 'Case', 'Nom', 'Person', '1']);
  });
});
