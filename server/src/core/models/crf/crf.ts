import type { LexiconCounts } from '../../estimation/lexicon/counts';
import { Lattice, type Column, type Transitions } from '../../markov/lattice';
import { padded, Space } from '../latent/kernels';
import { Dictionary, hashAttributes, OUTSIDE_SENTENCE } from './attributes';
import { FeatureIndex } from './feature-index';
import { featureAt, REACH, TEMPLATES, type Template } from './templates';
import { WEIGHT_UNIT, type Weights } from './weights';

/** A tag is no candidate for a word if its score is this far below the best. Its odds would be about 1 to 400. */
const BEAM = 6;
const MAX_CANDIDATES = 32;
/** The cache of words holds about this many numbers at most. */
const MAX_CACHED_SCORES = 8e6;

const isAllAt = ({ parts }: Template, offset: number): boolean =>
  parts.length === 0 ? offset === 0 : parts.every((part) => part[1] === offset);

/** The templates that look at one word only, by its offset, and the other templates. */
const OF_ONE_WORD = Array.from({ length: 2 * REACH + 1 }, (_, at) =>
  TEMPLATES.filter((template) => isAllAt(template, at - REACH)),
);
const OF_SEVERAL_WORDS = TEMPLATES.filter((template) => !OF_ONE_WORD.flat().includes(template));

/** A correction changes the features that name the word itself. */
export const CORRECTED_TEMPLATES = TEMPLATES.filter(({ parts }) =>
  parts.some(([name, offset]) => name === 'word' && offset === 0),
);

/** For some features, what is added to their weight for each tag, in `WEIGHT_UNIT`. */
export type Corrections = ReadonlyMap<number, Int32Array>;

/** A word contributes one row of scores for each offset at which it may stand, from -`REACH` to `REACH`. */
const ROWS_PER_WORD = 2 * REACH + 1;

/** A word, with the first of its rows. */
interface WordEntry {
  attributes: Int32Array;
  row: number;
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
  private readonly space = new Space();
  private readonly width: number;
  private readonly maxWords: number;
  /** A matrix with a column for each tag. It has a row for each feature, and then the rows of the cached words. */
  private readonly matrixAt: number;
  /** The rows to add up, and their sum. */
  private readonly picksAt: number;
  private readonly scoresAt: number;
  private readonly picks: Int32Array;
  private readonly scores: Float32Array;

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

    const [{ space }, { hashes, starts, entries }] = [this, weights];
    const width = (this.width = padded(names.length));
    this.maxWords = Math.ceil(MAX_CACHED_SCORES / (ROWS_PER_WORD * width));
    [this.picksAt, this.scoresAt] = [space.take(ROWS_PER_WORD + TEMPLATES.length), space.take(width)];
    const matrixAt = (this.matrixAt = space.take((hashes.length + ROWS_PER_WORD * (this.maxWords + 1)) * width));
    const { floats } = space;
    this.picks = new Int32Array(floats.buffer, 4 * this.picksAt, ROWS_PER_WORD + TEMPLATES.length);
    this.scores = floats.subarray(this.scoresAt, this.scoresAt + names.length);
    for (let id = 0; id < hashes.length; id++) {
      const row = matrixAt + this.index.intern(hashes[id]) * width;
      for (let at = 2 * starts[id]; at < 2 * starts[id + 1]; at += 2)
        floats[row + entries[at]] = entries[at + 1] * WEIGHT_UNIT;
    }
    this.outside = this.entryWith(OUTSIDE_SENTENCE, 0);
  }

  /** Returns the weight of a feature for a tag. */
  weightOf(feature: number, tag: number): number {
    const id = this.index.find(feature);
    return id < 0 ? 0 : this.space.floats[this.matrixAt + id * this.width + tag];
  }

  attributesOf(words: readonly string[]): Int32Array[] {
    return words.map((word) => (this.words.get(word) ?? this.remember(word)).attributes);
  }

  /** Returns each word's candidate tags with their scores. A word whose tag is `given` and known has only that one. */
  columns(words: readonly string[], given?: readonly (string | null)[], corrections?: Corrections): Column[] {
    if (this.words.size + words.length > this.maxWords) this.words.clear();
    const entries = words.map((word) => this.words.get(word) ?? this.remember(word));
    const attributes = entries.map((entry) => entry.attributes);
    return words.map((_, position) => {
      this.score(entries, attributes, position);
      if (corrections) this.correct(attributes, position, corrections);
      const tag = given?.[position] ? this.lexicon.tags.find(given[position]) : undefined;
      return tag === undefined ? this.likeliest() : { tags: [tag], emissions: [this.scores[tag]] };
    });
  }

  lattice(columns: readonly Column[]): Lattice {
    return new Lattice(this.transitions, columns).withinLimit();
  }

  /** Fills `scores` for one word. All weights are multiples of `WEIGHT_UNIT`, so 32-bit floats add them exactly. */
  private score(entries: readonly WordEntry[], attributes: readonly Int32Array[], position: number): void {
    for (let at = 0, place = position - REACH; at < ROWS_PER_WORD; at++, place++) {
      const { row } = place >= 0 && place < entries.length ? entries[place] : this.outside;
      if (row < 0) return this.addUp(this.pick(TEMPLATES, attributes, position), this.scoresAt);
      this.picks[at] = row + at;
    }
    this.addUp(this.pick(OF_SEVERAL_WORDS, attributes, position, ROWS_PER_WORD), this.scoresAt);
  }

  /** Picks the rows of the features that the templates make at a position, and returns their number. */
  private pick(templates: readonly Template[], attributes: readonly Int32Array[], position: number, count = 0): number {
    const { index, picks } = this;
    for (const template of templates) {
      picks[count] = index.find(featureAt(template, attributes, position));
      count += Number(picks[count] >= 0);
    }
    return count;
  }

  private addUp(count: number, target: number): void {
    this.space.kernels.sumPickedRows(target, this.matrixAt, this.picksAt, count, this.width, 1);
  }

  private correct(attributes: readonly Int32Array[], position: number, corrections: Corrections): void {
    for (const template of CORRECTED_TEMPLATES)
      corrections
        .get(featureAt(template, attributes, position))
        ?.forEach((weight, tag) => (this.scores[tag] += weight * WEIGHT_UNIT));
  }

  private likeliest(): Column {
    const { scores } = this;
    let best = scores[0];
    for (let tag = 1; tag < scores.length; tag++) if (scores[tag] > best) best = scores[tag];
    const lowest = this.mayFollow ? -Infinity : best - BEAM;
    let tags: number[] = [];
    for (let tag = 0; tag < scores.length; tag++) if (scores[tag] >= lowest) tags.push(tag);
    if (tags.length > MAX_CANDIDATES && !this.mayFollow)
      tags = tags.sort((a, b) => scores[b] - scores[a]).slice(0, MAX_CANDIDATES);
    return { tags, emissions: tags.map((tag) => scores[tag]) };
  }

  /** Caches a word. If the cache is full, as in a sentence of very many different words, its entry has no rows. */
  private remember(word: string): WordEntry {
    const attributes = hashAttributes(word, this.dictionary);
    if (this.words.size >= this.maxWords) return { attributes, row: -1 };
    const entry = this.entryWith(attributes, this.words.size + 1);
    this.words.set(word, entry);
    return entry;
  }

  private entryWith(attributes: Int32Array, slot: number): WordEntry {
    const row = this.weights.hashes.length + slot * ROWS_PER_WORD;
    OF_ONE_WORD.forEach((templates, at) =>
      this.addUp(this.pick(templates, [attributes], REACH - at), this.matrixAt + (row + at) * this.width),
    );
    return { attributes, row };
  }
}
