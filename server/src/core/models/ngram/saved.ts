import * as v from 'valibot';
import { MAX_ORDER } from '../../../protocol/training';
import type { SmoothingOptions } from '../../estimation/smoothing/methods';
import { ROOT } from '../../estimation/smoothing/trie';
import { damaged, validated } from '../../formats/saved/container';
import { SAVED_SMOOTHING, SavedExpansions, saveExpansions } from '../../formats/saved/parts';
import { END, RESERVED_WORDS, START } from './vocabulary';
import { WordCounts } from './word-counts';

const SavedOptions = v.object({
  order: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_ORDER)),
  ...SAVED_SMOOTHING,
});

/**
 * Words 0, 1 and 2 are `<unk>`, `<s>` and `</s>`, so `words` starts at id 3. `events` is a flat array. Each event is
 * `order` word ids, padded with `<s>` on the left, and then its count. One check of the whole array is many times
 * faster than a schema for each number.
 */
const SavedNgrams = v.object({
  words: v.array(v.string()),
  events: v.custom<number[]>((value) => Array.isArray(value) && value.every(Number.isSafeInteger)),
  expansions: v.optional(SavedExpansions, []),
});

export function saveNgrams({ words, ngrams, order, expansions }: WordCounts): v.InferOutput<typeof SavedNgrams> {
  const events: number[] = [];
  ngrams.eventCounts().forEach((count, node) => {
    if (count === 0) return;
    const symbols = ngrams.trie.symbolsOf(node);
    for (let length = symbols.length; length < order; length++) events.push(START);
    events.push(...symbols, count);
  });
  return {
    words: words.all.slice(RESERVED_WORDS.length),
    events,
    expansions: saveExpansions(expansions),
  };
}

export function loadNgrams(savedOptions: unknown, data: unknown): { counts: WordCounts; options: SmoothingOptions } {
  const { order, ...options } = validated(SavedOptions, savedOptions);
  const { words, events, expansions } = validated(SavedNgrams, data);
  if (events.length % (order + 1) !== 0) throw damaged('its n-grams do not have its order');
  const counts = new WordCounts(order, events.length / 2);
  counts.expansions = new Map(expansions);
  for (const word of words) counts.words.intern(word);
  const { size } = counts.words;
  if (size !== RESERVED_WORDS.length + words.length) throw damaged('it lists a word twice');

  const { trie } = counts.ngrams;
  for (let first = 0; first < events.length; first += order + 1) {
    const last = first + order - 1;
    let history = ROOT;
    for (let at = first; at <= last; at++) {
      const word = events[at];
      if (word < 0 || word >= size) throw damaged('it refers to something that it does not hold');
      const isMisplaced =
        word === START ? at === last || (at > first && events[at - 1] !== START) : word === END && at < last;
      if (isMisplaced) throw damaged('it has the start or the end of a sentence in the wrong place');
      if (at < last) history = trie.extend(word === START ? ROOT : history, word);
    }
    if (events[last + 1] < 1) throw damaged('it has a count below 1');
    counts.ngrams.add(history, events[last], events[last + 1]);
  }
  const isCounted = new Uint8Array(size);
  for (let last = order - 1; last < events.length; last += order + 1) isCounted[events[last]] = 1;
  if (isCounted.includes(0, END)) throw damaged('it has a word without a count');
  return { counts, options };
}
