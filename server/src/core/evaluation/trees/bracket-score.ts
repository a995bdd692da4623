import { isWrapperLabel } from '../../corpus/clean-trees';
import { fold, isPreterminal, taggedWords, type Tree } from '../../corpus/tree';
import { append } from '../../util/names';

/** The punctuation tags of EVALB's COLLINS.prm. */
export const PUNCTUATION_TAGS: ReadonlySet<string> = new Set([',', ':', '``', "''", '.']);

/** `start` and `end` count all the words, punctuation included. */
export interface Bracket {
  label: string;
  start: number;
  end: number;
}

export interface BracketCounts {
  matched: number;
  gold: number;
  predicted: number;
}

export interface SentenceScore extends BracketCounts {
  isParsed: boolean;
  /** The gold brackets that the parse has, those that it lacks, and the parse's brackets that are not gold. */
  found: Bracket[];
  missed: Bracket[];
  extra: Bracket[];
  /** How many of the parse's brackets overlap a gold one without either holding the other. */
  crossing: number;
  /** The number of words, with punctuation. */
  length: number;
  /** The number of words, without punctuation. */
  tokens: number;
  correctTags: number;
}

export function scoredLabel(label: string): string {
  return label === 'PRT' ? 'ADVP' : label;
}

/** Returns, for each position, how many words before it are not punctuation. */
export function scoredOffsets(goldTags: readonly string[], punctuation = PUNCTUATION_TAGS): number[] {
  const offsets = [0];
  for (const tag of goldTags) offsets.push(offsets[offsets.length - 1] + Number(!punctuation.has(tag)));
  return offsets;
}

function bracketsOf(tree: Tree, offsets: readonly number[]): Bracket[] {
  const brackets: Bracket[] = [];
  let end = 0;
  fold<number>(tree, (node, starts) => {
    if (node.kind === 'word') return end++;
    const start = starts[0] ?? end;
    if (!isPreterminal(node) && !isWrapperLabel(node.label) && offsets[start] < offsets[end])
      brackets.push({ label: scoredLabel(node.label), start, end });
    return start;
  });
  return brackets;
}

function cross(a: Bracket, b: Bracket, offsets: readonly number[]): boolean {
  const [first, second] = a.start < b.start ? [a, b] : [b, a];
  const [start, end] = [offsets[second.start], offsets[first.end]];
  return offsets[first.start] < start && start < end && end < offsets[second.end];
}

/**
 * Compares cleaned trees over the same words by EVALB's usual conventions: no wrapper, no tags, PRT as ADVP, and no
 * punctuation, which the gold tags pick out. A sentence without a parse misses all its brackets and tags.
 */
export function compareBrackets(
  gold: Tree,
  predicted: Tree | undefined,
  punctuation = PUNCTUATION_TAGS,
): SentenceScore {
  const { tags } = taggedWords(gold);
  const offsets = scoredOffsets(tags, punctuation);
  const keyOf = ({ label, start, end }: Bracket): string => `${label} ${offsets[start]} ${offsets[end]}`;
  const [wanted, given] = [bracketsOf(gold, offsets), predicted ? bracketsOf(predicted, offsets) : []];

  // A bracket that stands twice, as in (NP (NP …)), has to be given twice.
  const waiting = new Map<string, Bracket[]>();
  for (const bracket of wanted) append(waiting, keyOf(bracket), bracket);
  const [found, extra]: Bracket[][] = [[], []];
  for (const bracket of given) {
    const twin = waiting.get(keyOf(bracket))?.pop();
    if (twin) found.push(twin);
    else extra.push(bracket);
  }
  const missed = [...waiting.values()].flat();

  const givenTags = predicted ? taggedWords(predicted).tags : [];
  return {
    matched: found.length,
    gold: wanted.length,
    predicted: given.length,
    isParsed: predicted !== undefined,
    found,
    missed,
    extra,
    // No two brackets of one tree cross, so a crossing pair is always one extra and one missed bracket.
    crossing: extra.filter((bracket) => missed.some((other) => cross(bracket, other, offsets))).length,
    length: tags.length,
    tokens: offsets[tags.length],
    correctTags: tags.filter((tag, at) => !punctuation.has(tag) && tag === givenTags[at]).length,
  };
}
