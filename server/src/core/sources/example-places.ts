import type { LinkedPlace } from '../../protocol/text';
import type { Sentence } from '../corpus/sentence';
import type { TagSlot } from '../formats/corpus';
import { shiftRange, textInRange } from '../formats/lines';
import type { PlacedSentence } from './source';

/** The length of a place's opening text. It tells a sentence from its neighbours, and keeps large reports small. */
const OPENING_LENGTH = 200;
const WORD_OPENING_LENGTH = 60;
const CONTEXT_WORDS = 4;

const slots = new WeakMap<PlacedSentence, (TagSlot | undefined)[]>();

function slotsOf(sentence: PlacedSentence): (TagSlot | undefined)[] {
  return slots.get(sentence) ?? slots.set(sentence, sentence.slots?.() ?? []).get(sentence)!;
}

const isPlaced = (example: Sentence): example is PlacedSentence => 'source' in example;

/** Names a sentence as `dev.mrg:12`, or by its number if it comes from no file. `index` counts from 0. */
export function placeName(example: Sentence, index: number): string {
  return isPlaced(example) ? `${example.source.name}:${example.line + 1}` : `sentence ${index + 1}`;
}

/** Returns a link to a sentence. Only files that come from an editor have a URI to link to. */
export function linkedPlace(example: Sentence): LinkedPlace | undefined {
  if (!isPlaced(example) || example.source.uri === undefined) return undefined;
  const range = shiftRange(example.range, example.blockLine);
  const opening = textInRange(example.source.lines, range).slice(0, OPENING_LENGTH);
  return { uri: example.source.uri, range, opening };
}

/** Returns the line of one word, counted from 0. A sentence may span many lines. */
export function lineOfWord(sentence: PlacedSentence, at: number): number {
  const slot = slotsOf(sentence)[at];
  return slot ? sentence.blockLine + slot.word.start.line : sentence.line;
}

/** Names the place of one word, as `placeName` does for a sentence. */
export function wordPlaceName(example: Sentence, index: number, at: number): string {
  return isPlaced(example) ? `${example.source.name}:${lineOfWord(example, at) + 1}` : placeName(example, index);
}

/** Returns a link to a word and its tag. */
export function linkedWord(example: Sentence, at: number): LinkedPlace | undefined {
  if (!isPlaced(example) || example.source.uri === undefined) return undefined;
  const slot = slotsOf(example)[at];
  if (!slot) return linkedPlace(example);
  const isTagFirst =
    (slot.range.start.line - slot.word.start.line || slot.range.start.character - slot.word.start.character) < 0;
  const [first, last] = isTagFirst ? [slot.range, slot.word] : [slot.word, slot.range];
  const range = shiftRange({ start: first.start, end: last.end }, example.blockLine);
  // One word is too short to identify the place, so the opening text continues after it.
  const { end } = shiftRange(example.range, example.blockLine);
  const opening = textInRange(example.source.lines, { start: range.start, end }).slice(0, WORD_OPENING_LENGTH);
  return { uri: example.source.uri, range, opening };
}

/** Shows one word in brackets, among its neighbours. */
export function inContext(words: readonly string[], at: number): string {
  const [start, end] = [Math.max(0, at - CONTEXT_WORDS), at + CONTEXT_WORDS + 1];
  const shown = [...words.slice(start, at), `[${words[at]}]`, ...words.slice(at + 1, end)].join(' ');
  return `${start > 0 ? '… ' : ''}${shown}${end < words.length ? ' …' : ''}`;
}
