import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { NGRAM } from '../../server/src/core/models/ngram/kind';
import { Classifier, Tally } from '../../server/src/core/reports/classify';
import { file, treellis } from '../support/scratch';
import { readSource } from '../support/sources';
import { QUIET, RUN } from '../support/texts';
import { medianSeconds, report, wallSeconds } from './measure';

const IRSTLM = join(process.env.IRSTLM ?? '/usr/lib/irstlm', 'bin');

/** The development set is scored this many times over, so that starting and loading count for little. */
const REPEATS = 100;

const examplesIn = (path) => [...NGRAM.read([readSource(path)], { tokenized: true }, QUIET)];
const tokensIn = (examples) => examples.reduce((sum, { words }) => sum + words.length + 1, 0);
const markedText = (examples) => examples.map(({ words }) => `<s> ${words.join(' ')} </s>\n`).join('');

function perplexities(data) {
  for (const [corpus, extension, order, all, known] of [
    ['ewt', 'pos', 3, 408.104, 239.133],
    ['ewt', 'pos', 5, 404.64, 237.251],
    ['atis', 'txt', 3, 9.797, 9.434],
  ]) {
    const [train, dev] = ['train', 'dev'].map((part) => examplesIn(join(data, corpus, `${part}.${extension}`)));
    const { figures } = NGRAM.evaluate(NGRAM.train(train, { order }, QUIET), dev, RUN, QUIET);
    const near = (kenlm) => ({ atLeast: kenlm - 0.001, atMost: kenlm + 0.001, digits: 3 });
    report(`Perplexity on ${corpus}, order ${order} (KenLM ${all})`, figures.perplexity, '', near(all));
    report(`  without unknown words (KenLM ${known})`, figures.perplexityKnown, '', near(known));
  }
}

/** Whole commands on the same files: text to ARPA, and ARPA and text to a perplexity. */
function commands(train, dev) {
  const [text, long] = [file('train.txt', markedText(train)), file('dev.txt', markedText(dev).repeat(REPEATS))];
  const [ours, theirs] = [file('ours.arpa'), file('theirs.arpa')];
  const time = (run) => medianSeconds(3, () => assert.equal(run().status, 0));
  const own = (...args) => time(() => treellis([...args, '--tokenized']));
  const peer = (program, ...args) => time(() => spawnSync(join(IRSTLM, program), args, { stdio: 'ignore' }));
  const hasPeer = existsSync(join(IRSTLM, 'tlm'));
  const tokens = REPEATS * tokensIn(dev);

  report('The whole command, from text to ARPA', own('train', 'lm', text, '-o', ours), 's');
  if (hasPeer) report('  IRSTLM’s tlm', peer('tlm', `-tr=${text}`, '-n=3', '-lm=ikn', '-ps=no', `-o=${theirs}`), 's');
  report('The whole command, from ARPA and text to perplexity', tokens / own('eval', '-m', ours, long), 'tokens/s');
  if (hasPeer) report('  IRSTLM’s compile-lm', tokens / peer('compile-lm', ours, `--eval=${long}`), 'tokens/s');
  else console.log('IRSTLM is skipped. Install the package irstlm, or set IRSTLM to its folder.');
}

function genres(data) {
  const root = join(data, 'ewt/genres');
  const names = readdirSync(join(root, 'train')).sort();
  const [train, dev] = ['train', 'dev'].map((part) => names.map((name) => examplesIn(join(root, part, name))));
  const classifier = new Classifier(names.map((label, at) => ({ label, model: NGRAM.train(train[at], {}, QUIET) })));
  const isOf = (genre, examples) =>
    examples.reduce((tally, { words }) => tally.add(words), new Tally(classifier)).view().models[0].label ===
    names[genre];
  const percent = (count) => (100 * count) / dev.flat().length;
  const right = dev.flatMap((examples, genre) => examples.filter((example) => isOf(genre, [example]))).length;
  const commonest = train.indexOf(train.reduce((a, b) => (b.length > a.length ? b : a)));
  report('Genre of ewt/genres/dev sentences', percent(right), '%', { digits: 1 });
  report('  always the commonest genre of the training set', percent(dev[commonest].length), '%', { digits: 1 });
  report('  whole files', dev.filter((examples, genre) => isOf(genre, examples)).length, `of ${names.length}`);
}

export function ngrams(data) {
  const [train, dev] = ['train', 'dev'].map((part) => examplesIn(join(data, `ewt/${part}.pos`)));
  const training = () => NGRAM.train(train, {}, QUIET);
  report('Trigram training on EWT, first run', wallSeconds(training), 's', { atMost: 1 });
  const model = training();
  const seconds = medianSeconds(41, () => dev.forEach((sentence) => model.score(sentence, RUN)));
  report('Scoring EWT dev, warm', tokensIn(dev) / seconds, 'tokens/s', { atLeast: 2e6 });
  commands(train, dev);
  perplexities(data);
  genres(data);
}
