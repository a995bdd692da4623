import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Tokenizer } from '../../../server/src/core/text/tokenizer';

const tokenizerOf = (corpus) => {
  const counts = new Map();
  for (const word of corpus.split(' ')) counts.set(word, (counts.get(word) ?? 0) + 1);
  return new Tokenizer(counts);
};
const penn = tokenizerOf(
  "I do n't ca n't know Mr. Lee 's dog , - - - - - - - well - known non-stop non-fat . 555-1234 :-) the the the the the",
);
const brown = tokenizerOf("I don't know the well-known man's dog .");
const french = tokenizerOf("l' été qu' il aujourd'hui est -ce a -t-il peut-être . ?");

function check(tokenizer, text, expected) {
  assert.equal(
    tokenizer
      .sentences(text)
      .map((words) => words.join(' '))
      .join(' ¶ '),
    expected,
  );
}

describe('splitting raw text', () => {
  it('splits clitics only where the corpus does', () => {
    check(penn, "I don't know Kim's dog.", "I do n't know Kim 's dog .");
    check(brown, "I don't know Kim's dog.", "I don't know Kim's dog .");
    check(penn, 'I can’t.', 'I ca n’t .');
  });

  it('splits hyphens only where the corpus does', () => {
    check(penn, 'a well-fed non-smoker', 'a well - fed non-smoker');
    check(brown, 'a well-fed dog', 'a well-fed dog');
  });

  it('splits French elisions and inversions', () => {
    check(
      french,
      "Qu'il aime l'été aujourd'hui\u00a0? Est-ce peut-être ce qu'a-t-il",
      "Qu' il aime l' été aujourd'hui ? ¶ Est -ce peut-être ce qu' a -t-il",
    );
  });

  it('ends sentences at stops, but not after abbreviations or initials', () => {
    check(
      penn,
      'I know Mr. Lee. J. Lee left! "Why?" he asked.',
      'I know Mr. Lee . ¶ J. Lee left ! ¶ " Why ? " he asked .',
    );
    check(penn, 'He said "go." (She went.) Good', 'He said " go . " ¶ ( She went . ) ¶ Good');
    check(penn, 'I left the U.S. The dog stayed.', 'I left the U.S. ¶ The dog stayed .');
  });

  it('keeps numbers, addresses and emoji whole', () => {
    check(
      penn,
      'Pay $3,000.50 (10%) at http://example.org/a-b, 777-0000 or kim@example.org:-) 👩‍🚀!',
      'Pay $ 3,000.50 ( 10 % ) at http://example.org/a-b , 777-0000 or kim@example.org :-) 👩‍🚀 !',
    );
  });

  it('keeps in new words the marks that the corpus uses as letters', () => {
    const clicks = tokenizerOf("'ama k'a ts'i' . !xo n!a ma' . ka: ta:n ||a !");
    check(
      clicks,
      "na' 'oka. !ui n!ore! \"'ika', t'o'\" mi: ||u",
      "na' 'oka . ¶ !ui n!ore ! ¶ \" 'ika' , t'o' \" mi: ||u",
    );
    check(tokenizerOf("k'a p'u ma ."), "na' ’oka.", "na' ’oka .");
  });

  it('takes no clitic or elision for a sign of such a letter', () => {
    check(penn, "'Go' said the dogs' owner", "' Go ' said the dogs ' owner");
    check(french, "'Oui' dit l'ami", "' Oui ' dit l' ami");
  });

  it('never changes or drops a character', () => {
    const text = fc.string({ unit: fc.constantFrom(...'aAnté1 .,\'’-"()?/@:\u00a0\u0301🦉'), maxLength: 30 });
    fc.assert(
      fc.property(fc.constantFrom(penn, brown, french, tokenizerOf("'a a' a'a ?a a:")), text, (tokenizer, raw) => {
        const words = tokenizer.sentences(raw).flat();
        assert.equal(words.join(''), raw.replace(/\s/g, ''));
        assert.ok(!words.includes(''));
      }),
      { seed: 31, numRuns: 5000 },
    );
  });
});
