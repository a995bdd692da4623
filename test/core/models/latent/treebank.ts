import { cleanedTrees } from '../../../../server/src/core/models/pcfg/train';
import { sentencesOf, sourceOfText } from '../../../../server/src/core/sources/source';
import { seededRandom } from '../../../../server/src/core/util/random';

/** In these trees “of” always goes with a noun and “at” with the verb, which no rule over the labels can know. */
export function treebankText(size, seed = 7) {
  const random = seededRandom(seed);
  const pick = (words) => words.split(' ')[Math.floor(random() * words.split(' ').length)];
  const noun = () =>
    random() < 0.3
      ? `(NP (N ${pick('reeds fish dusk')}))`
      : `(NP (D the) ${random() < 0.2 ? '(A grey) ' : ''}(N ${pick('heron pond fish nest')}))`;
  const object = () => (random() < 0.4 ? `(NP ${noun()} (PP (P of) ${noun()}))` : noun());
  const verb = () =>
    `(VP (V ${pick('sees guards fish')}) ${object()}${random() < 0.4 ? ` (PP (P at) ${noun()})` : ''})`;
  const sentence = () => (random() < 0.15 ? `(S ${verb()})` : `(S ${noun()} ${verb()})`);
  return Array.from({ length: size }, () => `(ROOT ${sentence()})\n`).join('');
}

export const treesIn = (text) => [...cleanedTrees(sentencesOf(sourceOfText('trees.mrg', text)), {})];
