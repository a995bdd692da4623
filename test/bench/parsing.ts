import assert from 'node:assert/strict';
import { join } from 'node:path';
import { evaluateModel } from '../../server/src/core/evaluation/evaluate';
import { openModel } from '../../server/src/core/models/open-model';
import { relativeFrequencyGrammar } from '../../server/src/core/models/pcfg/count-rules';
import { countRules, grammarModel } from '../../server/src/core/models/pcfg/train';
import { sentencesOf } from '../../server/src/core/sources/source';
import { assertNear } from '../support/assertions';
import { file } from '../support/scratch';
import { readSource } from '../support/sources';
import { QUIET, RUN } from '../support/texts';
import { cpuSeconds, medianSeconds, nltk, report, sentencesIn } from './measure';

export function parsing(data) {
  const treebank = readSource(join(data, 'gum/train.mrg'));
  const dev = sentencesIn(join(data, 'gum/dev.mrg')).map(({ words, tags, tree }) => ({ words, tags, tree }));

  const counts = countRules(sentencesOf(treebank), {});
  const plain = grammarModel(counts);
  const { words } = dev.find((sentence) => sentence.words.length === 12 && plain.decode(sentence, RUN).output);
  const peer = nltk('parser', file('grammar.json', JSON.stringify(relativeFrequencyGrammar(counts))), words.join(' '));
  const { log10, unknown } = plain.decode({ words }, RUN).details();
  assert.deepEqual(unknown, []);
  assertNear(log10, peer.log10);
  const seconds = medianSeconds(201, () => plain.decode({ words }, RUN));
  report('Viterbi CKY, plain GUM grammar, 12 words', seconds * 1000, 'ms', { peer: peer.seconds * 1000 });
  report('  times NLTK’s ViterbiParser', peer.seconds / seconds, '×', { atLeast: 1000 });

  for (const [name, options, atLeast] of [
    ['plain rules', { vertical: 1, horizontal: 999 }, 67.4],
    ['Markovised', {}, 72.6],
  ]) {
    const model = openModel([treebank], 'parse', options, QUIET);
    const { result, seconds } = cpuSeconds(() => evaluateModel(model, dev, RUN, QUIET));
    report(`Parsing GUM dev, ${name}`, seconds, 's of CPU', { atMost: 45 });
    report('  F1', result.figures.f1, '%', { atLeast, digits: 2 });
  }
}
