import { NGRAM } from '../../../../server/src/core/models/ngram/kind';
import { openModel } from '../../../../server/src/core/models/open-model';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { seededRandom } from '../../../../server/src/core/util/random';
import { QUIET } from '../../../support/texts';

export const TEA = 'tea is hot\ntea is sweet\nsoup is hot\nis tea hot\n';

const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split(' '));

export const trainOn = (sentences, options = {}, monitor = QUIET) =>
  NGRAM.train(
    sentences.map((words) => ({ words, tags: [] })),
    options,
    monitor,
  );

export const lm = (text, options = {}, monitor = QUIET) => trainOn(linesOf(text), options, monitor);

export const arpaModel = (text, monitor = QUIET) => openModel([sourceOfText('m.arpa', text)], undefined, {}, monitor);

/** P(last word | the words before it), at the start of a sentence. */
export function chance(model, text) {
  const words = text.split(' ');
  return 10 ** model.wordTerms(words).log10s[words.length - 1];
}

export function listener() {
  const warnings = [];
  return { warnings, report() {}, warn: (message) => warnings.push(message) };
}

/** Sentences with a long tail of rare words, each of which leans on the word before it. */
export function zipfSentences(count, seed, prefix = 'w') {
  const random = seededRandom(seed);
  const rank = () => Math.floor(random() ** -2);
  return Array.from({ length: count }, () => {
    let previous = 0;
    return Array.from({ length: 3 + Math.floor(random() * 6) }, () => {
      previous = random() < 0.5 ? rank() : (previous % 40) + rank();
      return prefix + previous;
    });
  });
}
