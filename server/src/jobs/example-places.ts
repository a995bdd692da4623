import type { TagSlot } from '../formats/corpus';
import { shiftRange, textInRange } from '../formats/lines';
import type { LinkedPlace } from '../protocol/sequence-views';
import type { Example } from './kind';
import type { PlacedSentence } from './sources/source';

/** Enough to tell a sentence from its neighbours, at a small cost in a report of many. */
const OPENING_LENGTH = 200;
const WORD_OPENING_LENGTH = 60;
const CONTEXT_WORDS = 4;

const slots = new WeakMap<PlacedSentence, (TagSlot | undefined)[]>();

function slotsOf(sentence: PlacedSentence): (TagSlot | undefined)[] {
  return slots.get(sentence) ?? slots.set(sentence, sentence.slots?.() ?? []).get(sentence)!;
}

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

/** The line of one word, from 0. A sentence may run over many. */
export function lineOfWord(sentence: PlacedSentence, at: number): number {
  const slot = slotsOf(sentence)[at];
  return slot ? sentence.blockLine + slot.word.start.line : sentence.line;
}

/** As `placeName`, for one word. */
export function wordPlaceName(example: Example, index: number, at: number): string {
  return isPlaced(example) ? `${example.source.name}:${lineOfWord(example, at) + 1}` : placeName(example, index);
}

/** A word with its tag. */
export function linkedWord(example: Example, at: number): LinkedPlace | undefined {
  if (!isPlaced(example) || example.source.uri === undefined) return undefined;
  const slot = slotsOf(example)[at];
  if (!slot) return linkedPlace(example);
  const isTagFirst =
    (slot.range.start.line - slot.word.start.line || slot.range.start.character - slot.word.start.character) < 0;
  const [first, last] = isTagFirst ? [slot.range, slot.word] : [slot.word, slot.range];
  const range = shiftRange({ start: first.start, end: last.end }, example.blockLine);
  // One word is not enough to know the place by, so the opening runs on.
  const { end } = shiftRange(example.range, example.blockLine);
  const opening = textInRange(example.source.lines, { start: range.start, end }).slice(0, WORD_OPENING_LENGTH);
  return { uri: example.source.uri, range, opening };
}

/** One word in brackets, among its neighbours. */
export function inContext(words: readonly string[], at: number): string {
  const [start, end] = [Math.max(0, at - CONTEXT_WORDS), at + CONTEXT_WORDS + 1];
  const shown = [...words.slice(start, at), `[${words[at]}]`, ...words.slice(at + 1, end)].join(' ');
  return `${start > 0 ? '… ' : ''}${shown}${end < words.length ? ' …' : ''}`;
}
