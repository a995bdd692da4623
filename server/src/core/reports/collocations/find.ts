import {
  DEFAULT_MIN_COUNT,
  defaultMeasure,
  defaultWindow,
  type CollocationChoices,
  type Measure,
} from '../../../protocol/collocations';
import { quote } from '../../formats/problem';
import type { TextSource } from '../../sources/source';
import { BRACKET_NAMES } from '../../text/spelling';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';
import { associationScore, countOf, logPValue, type Association, type Candidate, type Margins } from './association';
import { countPairs, countTriples } from './neighbours';
import { countOffsets, type Offsets } from './offsets';
import { readAligned, readStream } from './read-streams';
import { readTagPatterns, type TagPattern } from './tag-patterns';
import type { TokenStream } from './token-stream';
import { countTranslations } from './translations';

export type CollocationOptions = CollocationChoices & { wrapped?: boolean };

export interface Collocation {
  words: string[];
  count: number;
  score: number;
  /** The `offset` measure has `offsets`, and the other measures have `margins`. */
  offsets?: Offsets;
  margins?: Margins;
  /** The base-10 logarithm of the p-value, if the measure is a statistical test. */
  log10P?: number;
}

export interface Findings {
  measure: Measure;
  window: number;
  minCount: number;
  patterns: TagPattern[];
  stream: TokenStream;
  isAligned: boolean;
  /** The `top` best collocations, best first. */
  best: Collocation[];
  /** The number of collocations before the list was cut to `top`. */
  found: number;
}

const BRACKETS = new Set([...BRACKET_NAMES.values()].map((name) => name.toLowerCase()));

const isPunctuation = (word: string): boolean => !/[\p{L}\p{N}]/u.test(word) || BRACKETS.has(word.toLowerCase());

function refuseClashes({ measure, triples, pattern, window }: CollocationOptions, isAligned: boolean): void {
  if (isAligned && (measure === 'offset' || triples || pattern || window !== undefined))
    throw new UserError('translation pairs have no offset, window, tag pattern or triples');
  if (triples && (measure === 'offset' || (window ?? 1) > 1))
    throw new UserError('triples stand side by side, so they have no offset and no window');
}

function patternsOf(stream: TokenStream, options: CollocationOptions, window: number, monitor: Monitor): TagPattern[] {
  if (!options.pattern?.trim()) return [];
  if (stream.tagNames.size === 1) throw new UserError('it has no tags, and a tag pattern needs them');
  const patterns = readTagPatterns(options.pattern, stream.tagNames.all, monitor.warn);
  const hasTriples = patterns.some(({ length }) => length === 3);
  if (options.triples && !hasTriples) throw new UserError('triples need a tag pattern of three words');
  refuseClashes({ ...options, window, triples: hasTriples }, false);
  return patterns;
}

type Unnamed = Omit<Collocation, 'words'> & { ids: number[] };

function scored(measure: Association, candidates: readonly Candidate[]): Unnamed[] {
  return candidates.map(({ words, margins }) => ({
    ids: words,
    margins,
    count: countOf(margins),
    score: associationScore(measure, margins),
  }));
}

function neighbours(
  { stream, measure, window, minCount, patterns }: Omit<Findings, 'best' | 'found'>,
  triples = false,
): Unnamed[] {
  if (measure === 'offset') {
    return countOffsets(stream, window, { minCount, patterns }).map((offsets) => ({
      ids: offsets.words,
      offsets,
      count: offsets.count,
      score: offsets.deviation ?? 0,
    }));
  }
  const sizes = triples ? [3] : patterns.length > 0 ? new Set(patterns.map(({ length }) => length)) : [2];
  return [...sizes].flatMap((size) => {
    const counting = { minCount, patterns: patterns.filter(({ length }) => length === size) };
    return scored(measure, size === 3 ? countTriples(stream, counting) : countPairs(stream, window, counting));
  });
}

/** Returns the ranking score. For offsets, the lowest deviation is best, and a pair seen only once comes last. */
const merit = ({ offsets, score }: Unnamed): number => (offsets ? -(offsets.deviation ?? Number.MAX_VALUE) : score);

/** Finds and ranks collocations. With `aligned`, each pairs a word of `sources` with a word of its translation. */
export function findCollocations(
  sources: readonly TextSource[],
  options: CollocationOptions,
  monitor: Monitor,
  aligned?: readonly TextSource[],
): Findings {
  const isAligned = aligned !== undefined;
  refuseClashes(options, isAligned);
  const { measure = defaultMeasure(isAligned), minCount = DEFAULT_MIN_COUNT, word, top } = options;
  const { window = defaultWindow(measure) } = options;
  const streams = aligned ? readAligned(sources, aligned, options, monitor) : [readStream(sources, options, monitor)];
  const [stream] = streams;
  const patterns = patternsOf(stream, options, window, monitor);
  const setting = { measure, window, minCount, patterns, stream, isAligned };
  monitor.report({ message: 'Counting' });
  let all = aligned
    ? scored(measure as Association, countTranslations(stream, streams[1], minCount))
    : neighbours(setting, options.triples);

  const nameOf = (id: number, place: number): string => (streams[place] ?? stream).wordNames.all[id];
  if (word) {
    const wanted = streams.map((side) => side.findWord(word));
    if (wanted.every((id) => id === undefined)) monitor.warn(`the word ${quote(word)} does not occur`);
    all = all.filter(({ ids }) => ids.some((id, place) => id === wanted[isAligned ? place : 0]));
  }
  if (options.skipPunctuation) all = all.filter(({ ids }) => !ids.map(nameOf).some(isPunctuation));
  monitor.report({ message: 'Ranking' });
  all.sort((a, b) => merit(b) - merit(a) || b.count - a.count);
  const best = all.slice(0, top).map(({ ids, ...rest }): Collocation => {
    const logP = rest.margins && logPValue(measure as Association, rest.margins);
    return { words: ids.map(nameOf), ...rest, log10P: logP === undefined ? undefined : logP / Math.LN10 };
  });
  return { ...setting, best, found: all.length };
}
