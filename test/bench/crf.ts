import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { kindNamed } from '../../server/src/core/models/kinds';
import { openModel } from '../../server/src/core/models/open-model';
import { sum } from '../../server/src/core/util/sum';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import { file } from '../support/scratch';
import { readSource } from '../support/sources';
import { QUIET, RUN } from '../support/texts';
import { measuredCommand, medianSeconds, nltk, report, sentencesIn } from './measure';

const [HMM, CRF] = ['hmm', 'crf'].map((method) => kindNamed('tagger', method));
/** The share of EWT dev's words that the HMM marks as doubtful. */
const SHARE_MARKED = 0.115;
const BINS = 10;

const accuracyOf = (model, dev) => CRF.evaluate(model, dev, RUN, QUIET).figures.accuracy;

function calibration(name, model, dev) {
  const guesses = dev
    .flatMap(({ words, tags }) => {
      const { chances } = model.chances({ words });
      return model.decode({ words }, RUN).tags.map((guess, at) => ({
        posterior: chances[at].find(({ tag }) => tag === guess).posterior,
        isRight: Number(guess === tags[at]),
      }));
    })
    .sort((a, b) => a.posterior - b.posterior);
  const errors = (some) => some.filter(({ isRight }) => !isRight).length;
  const caught = (some) => (100 * errors(some)) / errors(guesses);
  const gaps = new Array(BINS + 1).fill(0);
  for (const { posterior, isRight } of guesses) gaps[Math.floor(posterior * BINS)] += posterior - isRight;
  const marked = guesses.filter(({ posterior }) => posterior < DEFAULT_SETTINGS.tagger.doubtBelow);
  report(
    `${name}: errors among the least sure 11.5% of EWT dev`,
    caught(guesses.slice(0, SHARE_MARKED * guesses.length)),
    '%',
    { digits: 1 },
  );
  report('  words marked by default', (100 * marked.length) / guesses.length, '%', { digits: 1 });
  report('  errors among them', caught(marked), '%', { digits: 1 });
  report('  expected calibration error', (100 * sum(gaps.map(Math.abs))) / guesses.length, '%', { digits: 2 });
}

export function crf(data) {
  const [train, dev] = ['ewt/train.pos', 'ewt/dev.pos'].map((name) => join(data, name));
  const [peer, path] = [nltk('perceptron', train, dev), file('m.treellis')];
  const { cpuSeconds, megabytes } = measuredCommand(['train', 'tagger', train, '--method', 'crf', '-o', path]);
  report('Training a CRF on EWT: the command’s CPU time', cpuSeconds, 's', { atMost: 20, peer: peer.training });
  report('  its peak memory', megabytes, 'MB', { atMost: 600, peer: peer.megabytes });
  report('  the saved model', readFileSync(path).length / 2 ** 20, 'MB', { atMost: 10 });
  const load = () => openModel([readSource(path)], 'tag', {}, QUIET);
  report(
    '  loading it, and tagging one word',
    medianSeconds(5, () => load().decode({ words: ['a'] })),
    's',
    { atMost: 0.3 },
  );

  const [model, gold] = [load(), sentencesIn(dev)];
  const sentences = gold.map(({ words }) => ({ words }));
  const tokens = sum(sentences.map(({ words }) => words.length));
  const speed = tokens / medianSeconds(21, () => sentences.forEach((sentence) => model.decode(sentence, RUN)));
  report('Tagging EWT dev, warm', speed, 'tokens/s', { atLeast: 400_000, peer: peer.tokensPerSecond });
  report('  times NLTK’s perceptron', speed / peer.tokensPerSecond, '×', { atLeast: 25 });
  report('Accuracy on ewt/dev.pos', accuracyOf(model, gold), '%', { atLeast: 95, peer: peer.accuracy, digits: 2 });
  const [french, frenchDev] = ['train', 'dev'].map((name) => join(data, `sequoia/${name}.pos`));
  report(
    'Accuracy on sequoia/dev.pos',
    accuracyOf(CRF.train(sentencesIn(french), {}, QUIET), sentencesIn(frenchDev)),
    '%',
    {
      atLeast: 98,
      peer: nltk('perceptron', french, frenchDev).accuracy,
      digits: 2,
    },
  );
  calibration('CRF', model, gold);
  calibration('HMM', HMM.train(sentencesIn(train), {}, QUIET), gold);

  for (const corpus of ['ewt', 'sequoia']) {
    const [all, heldOut] = ['train', 'dev'].map((name) => sentencesIn(join(data, corpus, `${name}.pos`)));
    for (const size of [50, 100, 200, 1000]) {
      const [hmm, accuracy] = [HMM, CRF].map((kind) => accuracyOf(kind.train(all.slice(0, size), {}, QUIET), heldOut));
      const work = `First ${size} sentences of ${corpus}; the HMM has ${hmm.toFixed(2)}`;
      // Below this size the two are about level, and the editor keeps to the HMM.
      report(work, accuracy, '%', { atLeast: size >= 200 ? hmm : -Infinity, digits: 2 });
    }
  }

  const [names, namesDev] = ['train', 'dev'].map((name) => sentencesIn(join(data, `entities/${name}.iob`)));
  for (const method of ['crf', 'hmm']) {
    const kind = kindNamed('entities', method);
    const { f1 } = kind.evaluate(kind.train(names, {}, QUIET), namesDev, RUN, QUIET).figures;
    report(`Names in entities/dev.iob, by the ${method.toUpperCase()}`, f1, 'F1', { digits: 2 });
  }
}
