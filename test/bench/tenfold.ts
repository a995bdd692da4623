import { readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { seededRandom } from '../../server/src/core/util/random';
import { file } from '../support/scratch';

/** By extension, each word of a file, with its tag where it has one. */
const TOKENS = {
  '.pos': /(?<=^| )(?<word>\S+)(?=\/(?<tag>[^\s/]+)(?: |$))/gm,
  '.mrg': /(?<=\((?<tag>[^\s()]+) )(?<word>[^\s()]+)(?=\))/g,
  '.iob': /^(?<word>[^\t\n]+)(?=\t(?<tag>\S+))/gm,
  '.conllu': /(?<=^\d+\t)(?<word>[^\t\n]+)(?=\t[^\t]*\t(?<tag>[^\t]*))/gm,
  '.txt': /(?<word>\S+)/g,
};

const SWAPPED_SHARE = 0.15;
const RESPELT_SHARE = 0.4;
const RARE_UP_TO = 3;

/**
 * The text and then variations of it, `times` in all. In each, some words give way to others with their tag, which
 * makes new n-grams, and some rare words get a new syllable, which makes the vocabulary grow as a real one does.
 */
export function enlarged(text: string, extension: string, times = 10): string {
  const pattern = TOKENS[extension];
  const random = seededRandom(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const [counts, wordsOfTag] = [new Map(), new Map()];
  for (const { groups } of text.matchAll(pattern)) {
    counts.set(groups.word, (counts.get(groups.word) ?? 0) + 1);
    (wordsOfTag.get(groups.tag) ?? wordsOfTag.set(groups.tag, []).get(groups.tag)).push(groups.word);
  }
  function varied(word, tag) {
    const own = random() < SWAPPED_SHARE ? pick(wordsOfTag.get(tag)) : word;
    if (counts.get(own) > RARE_UP_TO || random() >= RESPELT_SHARE) return own;
    return own.replace(/^\p{L}/u, (initial) => initial + pick('aeiou') + pick('bdfgklmnprstv'));
  }
  const whole = text.endsWith('\n') ? text : `${text}\n`;
  const variation = () => whole.replace(pattern, (word, ...rest) => varied(word, rest.at(-1).tag));
  const gap = extension === '.pos' || extension === '.txt' || whole.endsWith('\n\n') ? '' : '\n';
  return [whole, ...Array.from({ length: times - 1 }, variation)].join(gap);
}

/** The path of a scratch file of the same name, ten times the size. It is the same on every run. */
export const tenfold = (path: string): string =>
  file(basename(path), enlarged(readFileSync(path, 'utf8'), extname(path)));
