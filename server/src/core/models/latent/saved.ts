import * as v from 'valibot';
import { runtime } from '#runtime';
import { damaged, validated } from '../../formats/saved/container';
import { checkIds, Count, Whole } from '../../formats/saved/parts';
import { DEFAULT_MARKOVISATION } from '../pcfg/count-rules';
import { loadGrammar, saveGrammar } from '../pcfg/saved';
import { MAX_FLOATS } from './kernels';
import { floatsIn } from './layout';
import { MAX_CYCLES, MAX_GRAMMARS } from './options';
import { isPlausible, type PackedCounts, type SparseCounts } from './packed';
import { firstTag, NONE, START, type Skeleton } from './skeleton';
import type { LatentModelData } from './trained';

/**
 * `rules` and `words` are base64. Each count there is the number of zeros before it, in groups of 7 bits with the lowest
 * first and the top bit set where more follow, and then its code in two bytes, the lower first.
 */
const SavedCounts = v.object({
  cycles: v.pipe(Whole, v.maxValue(MAX_CYCLES)),
  lineages: v.array(v.pipe(v.array(Whole), v.nonEmpty())),
  rules: v.string(),
  words: v.string(),
});

const SavedParser = v.object({
  symbols: v.array(v.tuple([v.picklist(['none', 'start', 'phrase', 'part', 'tag']), v.nullable(v.string())])),
  /** Parent, left child, right child, and the labels in between. */
  rules: v.array(v.tuple([Whole, Whole, Whole, v.array(v.string())])),
  /** Word, tag and count. */
  entries: v.pipe(v.array(v.tuple([v.string(), Whole, Count])), v.nonEmpty()),
  grammars: v.pipe(v.array(SavedCounts), v.nonEmpty(), v.maxLength(MAX_GRAMMARS)),
  fallback: v.unknown(),
});

const MAX_BYTES_PER_COUNT = 7;
const MIN_BYTES_PER_COUNT = 3;

function saveSparse({ places, codes }: SparseCounts): string {
  const bytes = new Uint8Array(MAX_BYTES_PER_COUNT * places.length);
  let length = 0;
  places.forEach((place, at) => {
    let gap = at === 0 ? place : place - places[at - 1] - 1;
    for (; gap >= 128; gap >>>= 7) bytes[length++] = (gap & 127) | 128;
    bytes[length++] = gap;
    bytes[length++] = codes[at] & 255;
    bytes[length++] = codes[at] >> 8;
  });
  return runtime.toText(bytes.subarray(0, length), 'base64');
}

function loadSparse(text: string, size: number): SparseCounts {
  const bytes = runtime.toBytes(text, 'base64');
  const maxCounts = Math.ceil(bytes.length / MIN_BYTES_PER_COUNT);
  const [places, codes] = [new Uint32Array(maxCounts), new Uint16Array(maxCounts)];
  let count = 0;
  for (let at = 0, place = 0; at < bytes.length; at += 2, count++) {
    let scale = 1;
    for (; bytes[at] >= 128; scale *= 128) place += (bytes[at++] & 127) * scale;
    place += bytes[at++] * scale;
    codes[count] = bytes[at] | (bytes[at + 1] << 8);
    if (at + 2 > bytes.length || !(place < size) || !isPlausible(codes[count]))
      throw damaged('it has a count that cannot be');
    places[count] = place++;
  }
  return { places: places.subarray(0, count), codes: codes.subarray(0, count) };
}

export function saveLatent({
  skeleton,
  entryCounts,
  grammars,
  fallback,
}: LatentModelData): v.InferOutput<typeof SavedParser> {
  return {
    symbols: skeleton.symbols.map(({ role, label }) => [role, label]),
    rules: skeleton.rules.map(({ parent, left, right, via }) => [parent, left, right, via]),
    entries: skeleton.entries.map(({ word, tag }, entry) => [word, tag, entryCounts[entry]]),
    grammars: grammars.map(({ cycles, lineages, rules, words }) => ({
      cycles,
      lineages,
      rules: saveSparse(rules),
      words: saveSparse(words),
    })),
    fallback: saveGrammar(fallback),
  };
}

function checkSkeleton(skeleton: Skeleton): void {
  const { symbols, rules, entries } = skeleton;
  const tags = firstTag(skeleton);
  const isInPlace = ({ role, label }: Skeleton['symbols'][number], symbol: number): boolean =>
    symbol <= START
      ? role === ['none', 'start'][symbol] && label === null
      : symbol >= tags
        ? role === 'tag'
        : (role === 'phrase' || role === 'part') && label !== null;
  if (tags <= START || !symbols.every(isInPlace)) throw damaged('its symbols disagree');
  for (const { parent, left, right } of rules) {
    checkIds([parent], START, tags);
    checkIds(left === NONE ? [right] : [left, right], START + 1, symbols.length);
  }
  checkIds(
    entries.map(({ tag }) => tag),
    tags,
    symbols.length,
  );
}

function loadCounts(
  skeleton: Skeleton,
  { cycles, lineages, rules, words }: v.InferOutput<typeof SavedCounts>,
): PackedCounts {
  const isSound = (states: number[], symbol: number): boolean =>
    states.every((lineage, at) => lineage > (states[at - 1] ?? -1) && lineage < (symbol <= START ? 1 : 2 ** cycles));
  if (lineages.length !== skeleton.symbols.length || !lineages.every(isSound)) throw damaged('its states disagree');
  const sizes = floatsIn(skeleton, lineages);
  if (sizes.rules + sizes.words > MAX_FLOATS) throw damaged('it has more states than any can');
  return { cycles, lineages, rules: loadSparse(rules, sizes.rules), words: loadSparse(words, sizes.words) };
}

export function loadLatent(options: unknown, data: unknown): LatentModelData {
  const { seed } = validated(v.object({ seed: Whole }), options);
  const { symbols, rules, entries, grammars, fallback } = validated(SavedParser, data);
  const skeleton = {
    symbols: symbols.map(([role, label]) => ({ role, label })),
    rules: rules.map(([parent, left, right, via]) => ({ parent, left, right, via })),
    entries: entries.map(([word, tag]) => ({ word, tag })),
  };
  checkSkeleton(skeleton);
  return {
    seed,
    skeleton,
    entryCounts: Int32Array.from(entries, ([, , count]) => count),
    grammars: grammars.map((saved) => loadCounts(skeleton, saved)),
    fallback: loadGrammar({ markovisation: DEFAULT_MARKOVISATION }, fallback).counts,
  };
}
