import type { LexiconCounts } from '../../estimation/lexicon/counts';
import { percent } from '../../evaluation/shares';
import { increment } from '../../util/names';
import type { CorpusCounts } from './corpus-counts';

const MAX_BANDS = 16;
const BAND_WIDTHS = [1, 2, 5, 10, 20, 50, 100];
const EXAMPLE_WORDS = 3;

/** A corpus's statistics. Shares are percentages. Lists have the commonest first, except lengths, degrees and files. */
export interface Overview {
  files: CorpusCounts['files'];
  sentences: number;
  tokens: number;
  words: number;
  /** Word forms seen once. */
  hapaxes: number;
  untaggedTokens: number;
  trees: number;
  distinctRules: number;
  lengths: { mean: number; median: number; longest: number; bands: { from: number; to: number; sentences: number }[] };
  commonestWords: { word: string; count: number }[];
  tags: { tag: string; count: number; words: number; examples: string[] }[];
  /** `baseline` is the accuracy of giving each word its commonest tag. */
  ambiguity: {
    words: number;
    tokens: number;
    baseline: number;
    byDegree: { tags: number; words: number; tokens: number }[];
  };
  /** The ambiguous words, ranked by how many of their tokens do not have their commonest tag. */
  ambiguousWords: { word: string; count: number; tags: { tag: string; count: number }[] }[];
  /** `share` is a rule's percentage of the uses of all rules with the same left side. */
  rules: { left: string; right: string[]; count: number; share: number }[];
}

const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);
const byCount = (a: { count: number }, b: { count: number }): number => b.count - a.count;

function lengthsOf(counts: Map<number, number>): Overview['lengths'] {
  const sorted = [...counts].sort(([a], [b]) => a - b);
  const sentences = sum(counts.values());
  function lengthAt(rank: number): number {
    return sorted.find(([, count]) => (rank -= count) < 0)![0];
  }
  // The last band takes in the longest hundredth, so that one run-on sentence does not flatten the rest.
  const [usual, longest] = [lengthAt(Math.floor(0.99 * (sentences - 1))), lengthAt(sentences - 1)];
  const width = BAND_WIDTHS.find((candidate) => candidate * MAX_BANDS >= usual) ?? Math.ceil(usual / MAX_BANDS);
  const last = Math.min(Math.ceil(usual / width), Math.ceil(longest / width) - 1);
  const bands = Array.from({ length: last + 1 }, (_, band) => ({
    from: band * width + 1,
    to: band === last ? longest : (band + 1) * width,
    sentences: 0,
  }));
  for (const [length, count] of sorted) bands[Math.min(last, Math.floor((length - 1) / width))].sentences += count;
  return {
    mean: sum(sorted.map(([length, count]) => length * count)) / sentences,
    median: (lengthAt((sentences - 1) >> 1) + lengthAt(sentences >> 1)) / 2,
    longest,
    bands,
  };
}

function tagsOf({ tags, tagTotals, tagsOfWord, words }: LexiconCounts): Overview['tags'] {
  const members = tags.all.map((): { word: string; count: number }[] => []);
  tagsOfWord.forEach((wordTags, word) =>
    wordTags.forEach(({ tag, count }) => members[tag].push({ word: words.all[word], count })),
  );
  return members
    .map((tagWords, tag) => ({
      tag: tags.all[tag],
      count: tagTotals[tag],
      words: tagWords.length,
      examples: tagWords
        .sort(byCount)
        .slice(0, EXAMPLE_WORDS)
        .map(({ word }) => word),
    }))
    .sort(byCount);
}

function ambiguityOf(lexicon: LexiconCounts, top: number): Pick<Overview, 'ambiguity' | 'ambiguousWords'> {
  const all = lexicon.tagsOfWord.map((wordTags, word) => ({
    word: lexicon.words.all[word],
    count: lexicon.wordTotals[word],
    tags: wordTags.map(({ tag, count }) => ({ tag: lexicon.tags.all[tag], count })).sort(byCount),
  }));
  const minority = ({ count, tags }: (typeof all)[number]): number => count - tags[0].count;
  const ambiguous = all.filter(({ tags }) => tags.length > 1).sort((a, b) => minority(b) - minority(a));
  const [words, tokens] = [new Map<number, number>(), new Map<number, number>()];
  for (const { tags, count } of all) {
    increment(words, tags.length);
    increment(tokens, tags.length, count);
  }
  const tagged = sum(lexicon.tagTotals);
  return {
    ambiguity: {
      words: percent(ambiguous.length, all.length),
      tokens: percent(sum(ambiguous.map(({ count }) => count)), tagged),
      baseline: percent(tagged - sum(ambiguous.map(minority)), tagged),
      byDegree: [...words]
        .sort(([a], [b]) => a - b)
        .map(([tags, wordCount]) => ({ tags, words: wordCount, tokens: tokens.get(tags)! })),
    },
    ambiguousWords: ambiguous.slice(0, top),
  };
}

function rulesOf(counts: Map<string, number>, top: number): Overview['rules'] {
  const totals = new Map<string, number>();
  const rules = [...counts].map(([rule, count]) => {
    const [left, ...right] = rule.split(' ');
    increment(totals, left, count);
    return { left, right, count };
  });
  return rules
    .sort(byCount)
    .slice(0, top)
    .map((rule) => ({ ...rule, share: percent(rule.count, totals.get(rule.left)!) }));
}

/** `top` limits the lists of words and of rules. */
export function overviewOf({ files, words, lexicon, lengths, trees, rules }: CorpusCounts, top: number): Overview {
  const tokens = sum(words.values());
  return {
    files,
    sentences: sum(lengths.values()),
    tokens,
    words: words.size,
    hapaxes: [...words.values()].filter((count) => count === 1).length,
    untaggedTokens: tokens - sum(lexicon.tagTotals),
    trees,
    distinctRules: rules.size,
    lengths: lengthsOf(lengths),
    commonestWords: [...words]
      .map(([word, count]) => ({ word, count }))
      .sort(byCount)
      .slice(0, top),
    tags: tagsOf(lexicon),
    ...ambiguityOf(lexicon, top),
    rules: rulesOf(rules, top),
  };
}
