import type { LexiconCounts } from '../../estimation/lexicon/counts';
import { Lattice, type Column, type Transitions } from '../../markov/lattice';
import { Dictionary, hashAttributes, OUTSIDE_SENTENCE } from './attributes';
import { FeatureIndex } from './feature-index';
import { featureAt, REACH, TEMPLATES } from './templates';
import { WEIGHT_UNIT, type Weights } from './weights';

/** A tag is no candidate for a word if its score is this far below the best. Its odds would be about 1 to 400. */
const BEAM = 6;
const MAX_CANDIDATES = 32;
/** The cache of words holds about this many numbers at most. */
const MAX_CACHED_SCORES = 8e6;

const isOfOneWord = TEMPLATES.map(({ parts }) => parts.every(([, offset]) => offset === parts[0][1]));
const OF_ONE_WORD = TEMPLATES.filter((_, at) => isOfOneWord[at]);
const OF_SEVERAL_WORDS = TEMPLATES.filter((_, at) => !isOfOneWord[at]);

/** A correction changes the features that name the word itself. */
export const CORRECTED_TEMPLATES = TEMPLATES.filter(({ parts }) =>
  parts.some(([name, offset]) => name === 'word' && offset === 0),
);

/** For some features, what is added to their weight for each tag, in `WEIGHT_UNIT`. */
export type Corrections = ReadonlyMap<number, Int32Array>;

/** What one word contributes to any sentence. */
interface WordEntry {
  attributes: Int32Array;
  /** For each offset from -`REACH` to `REACH`, what the word adds to the tags' scores if it stands at that offset. */
  scores: Int16Array;
}

/**
 * A linear-chain conditional random field. The score of a tagging is the sum of the weights of each word's features for
 * its tag, and of each pair of neighbouring tags. P(tags | words) = exp(score) / Σ exp(score) over the lattice.
 */
export class Crf {
  readonly tagNames: readonly string[];
  readonly dictionary: Dictionary;
  private readonly index = new FeatureIndex();
  private readonly transitions: Transitions;
  private readonly words = new Map<string, WordEntry>();
  private readonly outside: WordEntry;
  /** Room for the scores of one word's tags, and for its features of several words. */
  private readonly scores: Int16Array;
  private readonly found = new Int32Array(OF_SEVERAL_WORDS.length);

  /** `mayFollow` forbids some pairs of tags. It gets `undefined` for the start. With it, every tag stays a candidate. */
  constructor(
    readonly lexicon: LexiconCounts,
    readonly weights: Weights,
    private readonly mayFollow?: (previous: string | undefined, tag: string) => boolean,
  ) {
    const names = (this.tagNames = lexicon.tags.all);
    const side = names.length + 1;
    const rows = Array.from({ length: side }, (_, previous) =>
      new Float64Array(side).map((_, tag) =>
        tag < names.length && mayFollow?.(names[previous], names[tag]) === false
          ? -Infinity
          : weights.transitions[previous * side + tag] * WEIGHT_UNIT,
      ),
    );
    this.transitions = { order: 2, boundary: names.length, row: (_older, previous) => rows[previous] };
    this.dictionary = new Dictionary(lexicon);
    for (const hash of weights.hashes) this.index.intern(hash);
    this.scores = new Int16Array(names.length);
    this.outside = this.entryWith(OUTSIDE_SENTENCE);
  }

  /** Returns the weight of a feature for a tag. */
  weightOf(feature: number, tag: number): number {
    const [{ starts, entries }, id] = [this.weights, this.index.find(feature)];
    if (id < 0) return 0;
    for (let at = 2 * starts[id]; at < 2 * starts[id + 1]; at += 2)
      if (entries[at] === tag) return entries[at + 1] * WEIGHT_UNIT;
    return 0;
  }

  attributesOf(words: readonly string[]): Int32Array[] {
    return words.map((word) => this.entryOf(word).attributes);
  }

  /** Returns each word's candidate tags with their scores. A word whose tag is `given` and known has only that one. */
  columns(words: readonly string[], given?: readonly (string | null)[], corrections?: Corrections): Column[] {
    const entries = words.map((word) => this.entryOf(word));
    const attributes = entries.map((entry) => entry.attributes);
    return words.map((_, position) => {
      this.scoreWords(entries, position);
      this.scoreCombinations(attributes, position);
      if (corrections) this.correct(attributes, position, corrections);
      const tag = given?.[position] ? this.lexicon.tags.find(given[position]) : undefined;
      return tag === undefined ? this.likeliest() : { tags: [tag], emissions: [this.scores[tag] * WEIGHT_UNIT] };
    });
  }

  lattice(columns: readonly Column[]): Lattice {
    return new Lattice(this.transitions, columns).withinLimit();
  }

  /** Sets `scores` to what the five words around a position contribute, each by itself. */
  private scoreWords(entries: readonly WordEntry[], position: number): void {
    const { scores, outside } = this;
    const count = scores.length;
    const first = (position > 1 ? entries[position - 2] : outside).scores;
    const second = (position > 0 ? entries[position - 1] : outside).scores;
    const own = entries[position].scores;
    const fourth = (position + 1 < entries.length ? entries[position + 1] : outside).scores;
    const fifth = (position + 2 < entries.length ? entries[position + 2] : outside).scores;
    for (let tag = 0; tag < count; tag++)
      scores[tag] =
        first[tag] + second[count + tag] + own[2 * count + tag] + fourth[3 * count + tag] + fifth[4 * count + tag];
  }

  private scoreCombinations(attributes: readonly Int32Array[], position: number): void {
    const { found, index, scores } = this;
    // Separate loops let the processor wait for several cache misses at once.
    for (let at = 0; at < found.length; at++) found[at] = featureAt(OF_SEVERAL_WORDS[at], attributes, position);
    for (let at = 0; at < found.length; at++) found[at] = index.find(found[at]);
    for (let at = 0; at < found.length; at++) this.addWeights(scores, 0, found[at]);
  }

  private correct(attributes: readonly Int32Array[], position: number, corrections: Corrections): void {
    for (const template of CORRECTED_TEMPLATES)
      corrections
        .get(featureAt(template, attributes, position))
        ?.forEach((weight, tag) => (this.scores[tag] += weight));
  }

  private likeliest(): Column {
    const { scores } = this;
    let best = scores[0];
    for (let tag = 1; tag < scores.length; tag++) if (scores[tag] > best) best = scores[tag];
    const lowest = this.mayFollow ? -Infinity : best - BEAM / WEIGHT_UNIT;
    let tags: number[] = [];
    for (let tag = 0; tag < scores.length; tag++) if (scores[tag] >= lowest) tags.push(tag);
    if (tags.length > MAX_CANDIDATES && !this.mayFollow)
      tags = tags.sort((a, b) => scores[b] - scores[a]).slice(0, MAX_CANDIDATES);
    return { tags, emissions: tags.map((tag) => scores[tag] * WEIGHT_UNIT) };
  }

  private addWeights(scores: Int16Array, offset: number, id: number): void {
    const { starts, entries } = this.weights;
    if (id < 0) return;
    for (let at = 2 * starts[id], end = 2 * starts[id + 1]; at < end; at += 2)
      scores[offset + entries[at]] += entries[at + 1];
  }

  private entryOf(word: string): WordEntry {
    let entry = this.words.get(word);
    if (entry) return entry;
    if (this.words.size * this.outside.scores.length > MAX_CACHED_SCORES) this.words.clear();
    this.words.set(word, (entry = this.entryWith(hashAttributes(word, this.dictionary))));
    return entry;
  }

  private entryWith(attributes: Int32Array): WordEntry {
    const tagCount = this.tagNames.length;
    const scores = new Int16Array((2 * REACH + 1) * tagCount);
    for (const template of OF_ONE_WORD) {
      const offset = template.parts.at(0)?.[1] ?? 0;
      this.addWeights(scores, (offset + REACH) * tagCount, this.index.find(featureAt(template, [attributes], -offset)));
    }
    return { attributes, scores };
  }
}
