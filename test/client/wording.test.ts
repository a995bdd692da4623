import assert from 'node:assert/strict';
import { describeProblems, safeFileName, withoutLinks } from '../../client/src/ui/wording';

const parsed = { sentence: { text: 'owls hoot' }, output: '(S owls hoot)' };
const failed = { sentence: { text: 'hoot' }, output: null, problem: 'No rule fits.' };

describe('messages', () => {
  it('say nothing of sentences that all went well', () => assert.equal(describeProblems([parsed], 'parse'), undefined));

  it('count the sentences that failed and give the first reason', () => {
    assert.equal(describeProblems([failed], 'tag'), 'The sentence was not tagged. No rule fits.');
    assert.equal(
      describeProblems([parsed, failed, failed], 'parse'),
      '2 of 3 sentences were not parsed. Sentence 2: No rule fits.',
    );
  });

  it('keep corpus text from becoming a link', () => {
    assert.equal(withoutLinks('Unknown word [a](command:b)'), 'Unknown word [a] (command:b)');
  });
});

describe('the name of an exported file', () => {
  it('keeps the words of any script, and cannot leave its folder', () => {
    assert.equal(safeFileName('../Où dort/le "hibou"?'), 'Où-dort-le-hibou');
    assert.equal(safeFileName('?!'), 'drawing');
    assert.equal(safeFileName('я'.repeat(500)).length, 60);
  });
});
