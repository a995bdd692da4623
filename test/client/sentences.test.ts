import assert from 'node:assert/strict';
import { hasFinalPunctuation, sentencesOrLines } from '../../client/src/text/sentences';

describe('final punctuation', () => {
  it('is found in any script, and not in a list of test sentences', () => {
    const texts = ['Owls\nhoot.', '猫睡了。', 'उल्लू बोला।', 'owls hoot\ncats, too'];
    assert.deepEqual(texts.map(hasFinalPunctuation), [true, true, true, false]);
  });
});

describe('a selection to score', () => {
  const cases: [string, string, string[]][] = [
    ['splits at the end of a sentence', 'Owls hoot. Do cats?', ['Owls hoot.', 'Do cats?']],
    [
      'splits lines without punctuation',
      'show me flights\r\nshow flights me\n',
      ['show me flights', 'show flights me'],
    ],
    ['splits lines in lower case', 'owls hoot .\nhoot owls .', ['owls hoot .', 'hoot owls .']],
    ['joins a wrapped sentence', 'The owls\nhoot at night.', ['The owls hoot at night.']],
    ['goes on after a title or an initial', 'Dr. J. Smith left. We stayed.', ['Dr. J. Smith left.', 'We stayed.']],
    ['splits other scripts', '猫睡了。狗叫了。', ['猫睡了。', '狗叫了。']],
    ['finds nothing in blank lines', ' \n\n', []],
  ];
  for (const [title, text, expected] of cases) it(title, () => assert.deepEqual(sentencesOrLines(text), expected));
});
