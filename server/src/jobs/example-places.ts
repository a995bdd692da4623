import { shiftRange, textInRange } from '../formats/lines';
import type { LinkedPlace } from '../protocol/sequence-views';
import type { Example } from './kind';
import type { PlacedSentence } from './source';

/** Enough to tell a sentence from its neighbours, at a small cost in a report of many. */
const OPENING_LENGTH = 200;
const EXCERPT_WORDS = 9;

const isPlaced = (example: Example): example is PlacedSentence => 'source' in example;

/** `dev.mrg:12`, or its number where it comes from no file. `index` counts from 0. */
export function placeName(example: Example, index: number): string {
  return isPlaced(example) ? `${example.source.name}:${example.line + 1}` : `sentence ${index + 1}`;
}

/** Only an editor's files have an address to go to. */
export function linkedPlace(example: Example): LinkedPlace | undefined {
  if (!isPlaced(example) || example.source.uri === undefined) return undefined;
  const range = shiftRange(example.range, example.blockLine);
  const opening = textInRange(example.source.lines, range).slice(0, OPENING_LENGTH);
  return { uri: example.source.uri, range, opening };
}

/** The words, or of many the first and the last few. */
export function excerpt(words: readonly string[]): string {
  const shown = words.length > EXCERPT_WORDS ? [...words.slice(0, EXCERPT_WORDS - 3), '…', ...words.slice(-2)] : words;
  return shown.join(' ');
}
