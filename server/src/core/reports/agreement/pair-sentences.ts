import { quote } from '../../formats/problem';
import { lineOfWord } from '../../sources/example-places';
import { warnOfUnreviewed } from '../../sources/review/unreviewed';
import { namesOf, sentencesOf, warningOfBroken, type PlacedSentence, type TextSource } from '../../sources/source';
import { BRACKET_NAMES, canonical, unescapeSlashes } from '../../text/spelling';
import { FileError } from '../../util/file-errors';
import type { Monitor } from '../../util/monitor';

export type SentencePair = readonly [PlacedSentence, PlacedSentence];

/** The first place where two texts differ. For a text that has ended, it has the last sentence and no `at`. */
export interface Parting {
  message: string;
  places: { sentence: PlacedSentence; at?: number }[];
}

const SENTENCES_PER_REPORT = 500;

/** Normalises a word, since a treebank writes brackets and slashes in a special way. */
const plain = (word: string): string => BRACKET_NAMES.get(word) ?? canonical(unescapeSlashes(word));

function readSide(sources: readonly TextSource[], monitor: Monitor): PlacedSentence[] {
  const sentences: PlacedSentence[] = [];
  warnOfUnreviewed(sources, monitor.warn, 'compared a model’s guesses in');
  for (const source of sources) {
    for (const sentence of sentencesOf(source, warningOfBroken(source.name, monitor.warn))) {
      if (sentences.length % SENTENCES_PER_REPORT === 0) monitor.report({ message: `Reading ${source.name}` });
      if (sentence.words.length > 0) sentences.push(sentence);
    }
  }
  if (sentences.length === 0) throw new FileError(namesOf(sources), 'it has no annotated sentence to compare');
  return sentences;
}

/** Finds the first word at which two sentences differ. Raw text is not tokenized yet, so only its letters count. */
function firstDifference([a, b]: SentencePair): number | undefined {
  const lettersOf = ({ words }: PlacedSentence): string =>
    words
      .map(plain)
      .join('')
      .replace(/-[LR][RSC]B-|\P{L}/gu, '');
  if ((a.isRaw || b.isRaw) && lettersOf(a) === lettersOf(b)) return undefined;
  const at = a.words.findIndex((word, index) => index >= b.words.length || plain(word) !== plain(b.words[index]));
  return at >= 0 ? at : a.words.length < b.words.length ? a.words.length : undefined;
}

function partingAt(pair: SentencePair, at: number): Parting {
  const places = pair.map((sentence) => ({ sentence, at: Math.min(at, sentence.words.length - 1) }));
  const [first, second] = places.map(({ sentence, at: wordIndex }) => {
    const what = wordIndex === at ? `has ${quote(sentence.words[at])}` : 'ends the sentence';
    return `${sentence.source.name}:${lineOfWord(sentence, wordIndex) + 1} ${what}`;
  });
  return { message: `the texts differ at word ${at + 1} of a sentence: ${first} where ${second}`, places };
}

function partingAfter(sides: PlacedSentence[][], shared: number): Parting {
  const places = sides.map((side) =>
    side.length > shared ? { sentence: side[shared], at: 0 } : { sentence: side[shared - 1] },
  );
  const [going, ended] = (sides[0].length > shared ? places : places.toReversed()).map(({ sentence }) => sentence);
  return {
    message: `the texts differ: ${going.source.name}:${going.line + 1} goes on with ${quote(going.words[0])} after ${ended.source.name} has ended`,
    places,
  };
}

/** Pairs the sentences of two annotations in order. If their texts differ, it returns the first difference instead. */
export function pairSentences(
  first: readonly TextSource[],
  second: readonly TextSource[],
  monitor: Monitor,
): SentencePair[] | Parting {
  const sides = [readSide(first, monitor), readSide(second, monitor)];
  const pairs = sides[0].slice(0, sides[1].length).map((sentence, index): SentencePair => [sentence, sides[1][index]]);
  for (const pair of pairs) {
    const at = firstDifference(pair);
    if (at !== undefined) return partingAt(pair, at);
  }
  return sides[0].length === sides[1].length ? pairs : partingAfter(sides, pairs.length);
}
