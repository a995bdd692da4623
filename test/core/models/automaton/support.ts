import { AUTOMATON } from '../../../../server/src/core/models/automaton/kind';
import { readBytes } from '../../../../server/src/hosts/node/disk';
import { file } from '../../../support/scratch';
import { QUIET, RUN } from '../../../support/texts';

export const split = (sentence) => sentence.split(' ').filter(Boolean);
export const examples = (sentences) => sentences.map((sentence) => ({ words: split(sentence), tags: [] }));

/** `classes` is the text of a file of word classes. */
export function learn(sentences, { classes = undefined, ...options } = {}, monitor = QUIET) {
  const own = classes === undefined ? options : { ...options, classes: file('words.classes', classes) };
  return AUTOMATON.train(examples(sentences), { ...own, readFile: readBytes }, monitor);
}

export const score = (model, sentence) => model.score({ words: split(sentence) }, RUN).log10;
export const evaluate = (model, sentences) => AUTOMATON.evaluate(model, examples(sentences), RUN, QUIET);

export function listener() {
  const warnings = [];
  return { warnings, report() {}, warn: (message) => warnings.push(message) };
}

/** Its prefix tree: q0 -a 3-> q1, q0 -b 1-> q2, q1 -b 2-> q3, q1 -c 1-> q4. */
export const FOUR = ['a b', 'a b', 'a c', 'b'];
export const SMOOTHINGS = ['none', 'unigram', 'epsilon', 'absolute', 'per-word'];
