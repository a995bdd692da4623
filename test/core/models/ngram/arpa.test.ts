import assert from 'node:assert/strict';
import { checkArpa } from '../../../../server/src/core/models/ngram/check-arpa';
import { SMOOTHINGS } from '../../../../server/src/protocol/training';
import { assertNear } from '../../../support/assertions';
import { RUN } from '../../../support/texts';
import { arpaModel, listener, trainOn, zipfSentences } from './support';

const OWLS = `\\data\\
ngram 1=5
ngram 2=3
ngram 3=1

\\1-grams:
-2\t<unk>
-99\t<s>\t-0.5
-0.7\t</s>
-0.6\towls\t-0.25
-0.4\thoot\t-0.125

\\2-grams:
-0.2\t<s> owls\t-0.0625
-0.3\towls hoot
-0.1\thoot </s>

\\3-grams:
-0.05\t<s> owls hoot

\\end\\
`;

const terms = (model, text) => model.wordTerms(text.split(' ')).log10s;
const problemsIn = (text) =>
  checkArpa(text.split('\n')).map(({ severity, code, range }) => `${range.start.line + 1} ${severity} ${code}`);

describe('reading ARPA', () => {
  for (const [variant, text] of Object.entries({
    tabs: OWLS,
    spaces: OWLS.replaceAll('\t', '  '),
    'text around it': `Made on a Monday\nngram 1=99\n\n${OWLS}Goodbye\n`,
    'padded counts': OWLS.replace(/ngram (\d)=/g, 'ngram  $1=    '),
    'Windows line ends': OWLS.replaceAll('\n', '\r\n'),
    'no blank lines': OWLS.replaceAll('\n\n', '\n'),
    'upper-case <UNK>': OWLS.replace('<unk>', '<UNK>'),
    'other numbers': OWLS.replace('-99', '-inf').replace('-0.05', '-5E-02').replace('-0.25', '-0,25'),
  })) {
    it(`backs off through a file with ${variant}`, () => {
      const monitor = listener();
      const model = arpaModel(text, monitor);
      assert.deepEqual(terms(model, 'owls hoot'), [-0.2, -0.05, -0.1]);
      assert.deepEqual(terms(model, 'owls owls purr'), [-0.2, -0.0625 - 0.25 - 0.6, -0.25 - 2, -0.7]);
      assert.deepEqual(monitor.warnings, []);
    });
  }

  it('finds an n-gram whose prefix and suffix were pruned', () => {
    const model = arpaModel(OWLS.replace(/^-0\.[23]\t.*\n/gm, '').replace('2=3', '2=1'));
    assert.deepEqual(terms(model, 'owls hoot'), [-0.5 - 0.6, -0.05, -0.1]);
    const { words } = model.explain({ words: ['owls', 'hoot'] }, RUN).sentences[0];
    assert.deepEqual(
      words.map(({ order }) => order),
      [1, 3, 2],
    );
    assert.deepEqual(terms(arpaModel(model.texts.arpa(assert.fail)), 'owls hoot'), [-1.1, -0.05, -0.1]);
  });

  it('says what a missing <unk> or </s> means', () => {
    const monitor = listener();
    const model = arpaModel('\\data\\\nngram 1=1\n\\1-grams:\n0 owls\n\\end\\\n', monitor);
    assert.deepEqual(terms(model, 'owls purr'), [0, -Infinity, 0]);
    assert.match(monitor.warnings.join('\n'), /no <unk>.*\n.*no <\/s>/);
  });

  it('uses a file with wrong counts, and says so', () => {
    const monitor = listener();
    assert.deepEqual(terms(arpaModel(OWLS.replace('2=3', '2=7'), monitor), 'owls hoot'), [-0.2, -0.05, -0.1]);
    assert.match(monitor.warnings[0], /^m\.arpa:3: .*promises 7 2-grams, and the file has 3/);
  });

  it('refuses what holds no model', () => {
    assert.throws(() => arpaModel('\\data\\\n\\end\\\n'), /m\.arpa:1: .*no 1-grams/);
    assert.throws(() => arpaModel(`iARPA\n${OWLS}`), /compile-lm/);
  });

  it('locates problems', () => {
    assert.deepEqual(problemsIn(OWLS), []);
    assert.deepEqual(problemsIn(''), ['1 error syntax']);
    assert.deepEqual(problemsIn(OWLS.replace('-0.3', '0.3')), ['15 error probability-range']);
    assert.deepEqual(problemsIn(OWLS.replace('-0.3\t', '')), ['15 error missing-probability']);
    assert.deepEqual(problemsIn(OWLS.replace('\towls hoot', '\towls')), ['15 error syntax']);
    assert.deepEqual(problemsIn(OWLS.replace('\towls hoot', '\towls purr')), ['15 error undefined-symbol']);
    assert.deepEqual(problemsIn(OWLS.replace('hoot </s>', 'owls hoot')), ['16 warning duplicate-rule']);
    assert.deepEqual(problemsIn(OWLS.slice(0, OWLS.indexOf('\\3'))), ['4 warning syntax', '16 error syntax']);
  });
});

describe('writing ARPA', () => {
  for (const smoothing of SMOOTHINGS) {
    it(`keeps every probability of ${smoothing}`, () => {
      const sentences = zipfSentences(150, 1);
      for (const order of [1, 3, 6]) {
        const model = trainOn(sentences, { smoothing, order });
        const text = model.texts.arpa(assert.fail);
        assert.deepEqual(problemsIn(text), []);
        const again = arpaModel(text);
        for (const words of [...sentences.slice(0, 9), ...zipfSentences(20, 2)]) {
          const expected = model.wordTerms(words).log10s;
          again.wordTerms(words).log10s.forEach((log10, at) => assertNear(10 ** log10, 10 ** expected[at], 1e-8));
        }
      }
    });
  }

  it('respells words that hold a space, and says so', () => {
    const { warnings, warn } = listener();
    const model = arpaModel(trainOn([['10 000', '10_000', '#', '\\end\\']]).texts.arpa(warn));
    assert.deepEqual(model.vocabulary(), ['10_000_', '10_000', '#', '\\end\\']);
    assert.match(warnings[0], /1 word, such as “10 000”/);
  });
});
