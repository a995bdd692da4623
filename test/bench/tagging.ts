import assert from 'node:assert/strict';
import { join } from 'node:path';
import { evaluateModel } from '../../server/src/core/evaluation/evaluate';
import { TAGGER } from '../../server/src/core/models/hmm/kind';
import { openModel } from '../../server/src/core/models/open-model';
import { file, treellis } from '../support/scratch';
import { readSource } from '../support/sources';
import { QUIET, RUN } from '../support/texts';
import { medianSeconds, nltk, report, sentencesIn, wallSeconds } from './measure';

export function tagging(data) {
  const [train, dev] = ['ewt/train.pos', 'ewt/dev.pos'].map((name) => join(data, name));
  const peer = nltk('tagger', train, dev);
  const open = (path) => openModel([readSource(path)], 'tag', {}, QUIET);

  const corpus = sentencesIn(train);
  const training = () => TAGGER.train(corpus, {}, QUIET);
  report('Training on EWT, first run', wallSeconds(training), 's', { atMost: 0.5, peer: peer.training });
  report('Training on EWT, warm', medianSeconds(5, training), 's', { atMost: 0.5 });
  const command = () => assert.equal(treellis(['train', 'tagger', train, '-o', file('m.treellis')]).status, 0);
  report('  the whole command: start, read, train, save', medianSeconds(3, command), 's');

  const model = open(train);
  const sentences = sentencesIn(dev).map(({ words }) => ({ words }));
  const tokens = sentences.reduce((sum, { words }) => sum + words.length, 0);
  const speed = tokens / medianSeconds(41, () => sentences.forEach((sentence) => model.decode(sentence, RUN)));
  report('Tagging EWT dev, warm', speed, 'tokens/s', { atLeast: 1e6, peer: peer.tokensPerSecond });
  report('  times NLTK’s HMM', speed / peer.tokensPerSecond, '×', { atLeast: 300 });

  for (const [corpus, atLeast] of [
    ['ewt', 93],
    ['sequoia', 97.2],
  ]) {
    const { accuracy } = evaluateModel(
      open(join(data, corpus, 'train.pos')),
      sentencesIn(join(data, corpus, 'dev.pos')),
      RUN,
      QUIET,
    ).figures;
    report(`Accuracy on ${corpus}/dev.pos`, accuracy, '%', { atLeast, digits: 2 });
  }
}
