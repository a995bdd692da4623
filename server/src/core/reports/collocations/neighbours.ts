import { increment } from '../../util/names';
import type { Candidate } from './association';
import { fitsAny, type TagPattern } from './tag-patterns';
import { BOUNDARY, type TokenStream } from './token-stream';

export interface Counting {
  minCount: number;
  /** An occurrence counts for a candidate only if it fits one of these. The margins count all occurrences. */
  patterns: readonly TagPattern[];
}

/**
 * Counts ordered pairs of words at most `window` apart in one sentence. The margins count pairs, not words, so that no
 * cell is negative.
 */
export function countPairs(stream: TokenStream, window: number, { minCount, patterns }: Counting): Candidate[] {
  const { words, tags } = stream;
  const [asFirst, asSecond, together] = [0, 1, 2].map(() => new Float64Array(stream.wordNames.size));
  const found: [first: number, second: number, count: number][] = [];
  let total = 0;
  stream.positions().forEach((positions, first) => {
    const partners: number[] = [];
    for (const at of positions) {
      for (let other = at + 1; other <= at + window && words[other] !== BOUNDARY; other++) {
        asFirst[first]++;
        asSecond[words[other]]++;
        if (fitsAny(patterns, tags[at], tags[other]) && together[words[other]]++ === 0) partners.push(words[other]);
      }
    }
    total += asFirst[first];
    for (const second of partners) {
      if (together[second] >= minCount) found.push([first, second, together[second]]);
      together[second] = 0;
    }
  });
  return found.map(([first, second, count]) => ({
    words: [first, second],
    margins: [total, asFirst[first], asSecond[second], count],
  }));
}

/** Counts runs of three words within a sentence. */
export function countTriples(stream: TokenStream, { minCount, patterns }: Counting): Candidate[] {
  const { words, tags } = stream;
  const { size } = stream.wordNames;
  const startsTriple = (at: number): boolean => words[at + 1] !== BOUNDARY && words[at + 2] !== BOUNDARY;
  const starts = [...words.keys()].filter((at) => words[at] !== BOUNDARY && startsTriple(at));
  const candidates: { words: number[]; margins: number[] }[] = [];
  stream.positions().forEach((positions, first) => {
    if (positions.length < minCount) return;
    const rests = new Map<number, number>();
    for (const at of positions) {
      if (startsTriple(at) && fitsAny(patterns, tags[at], tags[at + 1], tags[at + 2]))
        increment(rests, words[at + 1] * size + words[at + 2]);
    }
    for (const [rest, count] of rests) {
      if (count < minCount) continue;
      const margins = [starts.length, 0, 0, 0, 0, 0, 0, count];
      candidates.push({ words: [first, Math.floor(rest / size), rest % size], margins });
    }
  });
  for (let margin = 1; margin < 7; margin++) {
    const places = [0, 1, 2].filter((place) => margin & (1 << place));
    const [left, right] = [places[0], places[places.length - 1]];
    const keyAt = (run: readonly number[], at: number): number => run[at + left] * size + run[at + right];
    const counts = new Map(candidates.map((candidate) => [keyAt(candidate.words, 0), 0]));
    for (const at of starts) if (counts.has(keyAt(words, at))) increment(counts, keyAt(words, at));
    for (const candidate of candidates) candidate.margins[margin] = counts.get(keyAt(candidate.words, 0))!;
  }
  return candidates;
}
