import { seededRandom } from '../../../../server/src/core/util/random';

const WORDS = {
  D: ['the', 'a', 'every'],
  A: ['small', 'brown', 'famous', 'nervous', 'light'],
  N: ['owl', 'cat', 'barn', 'walk', 'light', 'darkness', 'kindness', 'watch'],
  V: ['walk', 'light', 'watch', 'hunted', 'jumped', 'followed'],
};

/** Tagged sentences such as `the/D owl/N hunted/V a/D cat/N ./.`. Some words have two tags. */
export function taggedText(count, seed = 1) {
  const random = seededRandom(seed);
  const word = (tag) => `${WORDS[tag][Math.floor(random() * WORDS[tag].length)]}/${tag}`;
  const phrase = () => [word('D'), ...(random() < 0.4 ? [word('A')] : []), word('N')];
  const sentence = () => [...phrase(), word('V'), ...(random() < 0.7 ? phrase() : []), './.'].join(' ');
  return `${Array.from({ length: count }, sentence).join('\n')}\n`;
}
