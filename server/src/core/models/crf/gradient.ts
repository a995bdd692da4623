import { padded, Space } from '../latent/kernels';
import type { Attribute } from './attributes';
import { TEMPLATES } from './templates';
import type { TrainingSet } from './training-set';

/** How much of the exact computation may be left out. The defaults leave nothing out. */
export interface Shortcuts {
  /** A tag is no candidate for a word if its score is this far below the best. */
  beam?: number;
  maxCandidates?: number;
  /** A smaller derivative is taken to be zero. */
  negligible?: number;
}

/** The rates at which a word's features are left out, so that the model learns to do without any of them. */
export interface Dropout {
  /** The rate for each feature by itself. The others then count for more. */
  feature: number;
  /** The rate for all that the dictionary says of the word. */
  dictionary: number;
  /** The rate for that together with the word itself, as if it were unknown. */
  word: number;
  random: () => number;
}

const NO_DROPOUT: Dropout = { feature: 0, dictionary: 0, word: 0, random: () => 1 };

const templatesWith = (...attributes: Attribute[]): Uint8Array =>
  Uint8Array.from(TEMPLATES, ({ parts }) =>
    Number(parts.some(([name, offset]) => offset === 0 && attributes.includes(name))),
  );

const FROM_DICTIONARY: Attribute[] = ['tags', 'usualTag', 'formTags', 'lowerCaseTag'];
const [NONE, OF_DICTIONARY, OF_WORD] = [
  templatesWith(),
  templatesWith(...FROM_DICTIONARY),
  templatesWith(...FROM_DICTIONARY, 'word', 'form'),
];

/** Receives the derivative of the loss by `weights[index]`. The derivatives for one index add up. */
export type OnDerivative = (index: number, derivative: number) => void;

/**
 * The loss of one sentence, −ln P(tags | words), and its gradient:
 *
 *   ∂ loss / ∂ w(feature, tag) = Σ over the words i that have the feature of P(tagᵢ = tag | words) − [goldᵢ = tag]
 *
 * The weights are a matrix with a column for each tag and a last one for the end of the sentence. It has a row for each
 * feature, then one for each previous tag, and a last one for the start.
 */
export class Gradient {
  readonly width: number;
  readonly weights: Float32Array;
  private readonly space = new Space();
  private readonly tagCount: number;
  private readonly maxCandidates: number;
  /** Where `space` holds the scores of one word's tags, the weights, and `active`. */
  private readonly scoresAt: number;
  private readonly weightsAt: number;
  private readonly activeAt: number;
  // These tables have `maxCandidates` entries for each position of a sentence, from the start to the end.
  private readonly candidates: Int32Array;
  private readonly factors: Float64Array;
  private readonly alpha: Float64Array;
  private readonly counts: Int32Array;
  private readonly scales: Float64Array;
  private readonly beta: [Float64Array, Float64Array];
  /** The features that were not dropped, with `TEMPLATES.length` entries for each position. A -1 ends a shorter list. */
  private readonly active: Int32Array;

  constructor(
    private readonly set: TrainingSet,
    private readonly shortcuts: Shortcuts = {},
  ) {
    this.tagCount = set.lexicon.tags.size;
    this.width = padded(this.tagCount + 1);
    this.maxCandidates = Math.min(shortcuts.maxCandidates ?? Infinity, this.tagCount);
    const size = (set.hashes.length + this.tagCount + 1) * this.width;
    this.scoresAt = this.space.take(this.width);
    this.weightsAt = this.space.take(size);
    const positions = 2 + set.starts.reduce((max, start, at) => Math.max(max, start - (set.starts[at - 1] ?? 0)), 0);
    this.activeAt = this.space.take(positions * TEMPLATES.length);
    this.active = new Int32Array(this.space.floats.buffer, 4 * this.activeAt, positions * TEMPLATES.length);
    this.weights = this.space.floats.subarray(this.weightsAt, this.weightsAt + size);
    this.candidates = new Int32Array(positions * this.maxCandidates);
    this.factors = new Float64Array(this.candidates.length);
    this.alpha = new Float64Array(this.candidates.length);
    this.counts = new Int32Array(positions);
    this.scales = new Float64Array(positions);
    this.beta = [new Float64Array(this.maxCandidates), new Float64Array(this.maxCandidates)];
  }

  /** The index of the weight of `tag` after `previous`. The number of tags stands for the start, and for the end. */
  transitionAt(previous: number, tag: number): number {
    return (this.set.hashes.length + previous) * this.width + tag;
  }

  /** Returns a sentence's loss. */
  compute(sentence: number, onDerivative: OnDerivative, dropout = NO_DROPOUT): number {
    const { candidates, factors, counts, maxCandidates, tagCount } = this;
    const first = this.set.starts[sentence];
    const end = this.set.starts[sentence + 1] - first + 1;
    for (const position of [0, end]) {
      [counts[position], candidates[position * maxCandidates], factors[position * maxCandidates]] = [1, tagCount, 1];
    }
    for (let position = 1; position < end; position++) {
      this.score(first + position - 1, position, dropout);
      this.chooseCandidates(this.set.tags[first + position - 1], position);
    }
    const loss = this.forward(end);
    this.backward(end, onDerivative);
    return loss;
  }

  private score(token: number, position: number, { feature: rate, dictionary, word, random }: Dropout): void {
    const { active, set } = this;
    const { features } = set;
    const draw = random();
    const isDropped = draw < word ? OF_WORD : draw < word + dictionary ? OF_DICTIONARY : NONE;
    const first = position * TEMPLATES.length;
    let count = 0;
    for (let template = 0, at = token * TEMPLATES.length; template < isDropped.length; template++, at++) {
      // Writing every feature, and counting only those that stay, avoids a branch that cannot be predicted.
      active[first + count] = features[at];
      count += Number(features[at] >= 0) & Number(random() >= rate) & ~isDropped[template];
    }
    if (count < TEMPLATES.length) active[first + count] = -1;
    this.space.kernels.sumPickedRows(
      this.scoresAt,
      this.weightsAt,
      this.activeAt + first,
      count,
      this.width,
      1 / (1 - rate),
    );
  }

  /** Lists the gold tag first, and then the best others. A tag's factor is exp(its score − the gold tag's score). */
  private chooseCandidates(gold: number, position: number): void {
    const { candidates, factors, maxCandidates, scoresAt, tagCount } = this;
    const { floats } = this.space;
    const base = position * maxCandidates;
    let best = -Infinity;
    for (let tag = 0; tag < tagCount; tag++) if (floats[scoresAt + tag] > best) best = floats[scoresAt + tag];
    const lowest = best - (this.shortcuts.beam ?? Infinity);
    let count = 1;
    candidates[base] = gold;
    for (let tag = 0; tag < tagCount; tag++) {
      const score = floats[scoresAt + tag];
      if (score < lowest || tag === gold) continue;
      let at = count < maxCandidates ? count++ : count;
      for (; at > 1 && floats[scoresAt + candidates[base + at - 1]] < score; at--)
        if (at < maxCandidates) candidates[base + at] = candidates[base + at - 1];
      if (at < maxCandidates) candidates[base + at] = tag;
    }
    this.counts[position] = count;
    factors[base] = 1;
    for (let at = 1; at < count; at++)
      factors[base + at] = Math.exp(floats[scoresAt + candidates[base + at]] - floats[scoresAt + gold]);
  }

  /** Fills `alpha`, scaled to a sum of 1 at each position, and returns the loss. */
  private forward(end: number): number {
    const { alpha, candidates, counts, factors, maxCandidates, weights } = this;
    let loss = 0;
    alpha[0] = 1;
    for (let position = 1; position <= end; position++) {
      const base = position * maxCandidates;
      const before = base - maxCandidates;
      let total = 0;
      for (let at = base; at < base + counts[position]; at++) {
        let sum = 0;
        for (let from = before; from < before + counts[position - 1]; from++)
          sum += alpha[from] * Math.exp(weights[this.transitionAt(candidates[from], candidates[at])]);
        total += alpha[at] = sum * factors[at];
      }
      for (let at = base; at < base + counts[position]; at++) alpha[at] /= total;
      this.scales[position] = total;
      loss += Math.log(total) - weights[this.transitionAt(candidates[before], candidates[base])];
    }
    return loss;
  }

  private backward(end: number, onDerivative: OnDerivative): void {
    const { active, alpha, candidates, counts, factors, maxCandidates, weights, width } = this;
    const { negligible = 0 } = this.shortcuts;
    let [beta, earlier] = this.beta;
    // The transitions are changed only afterwards, because the earlier positions still need their old weights.
    const transitions: number[] = [];
    beta[0] = 1;
    for (let position = end; position > 0; position--) {
      const base = position * maxCandidates;
      const before = base - maxCandidates;
      earlier.fill(0);
      for (let at = 0; at < counts[position]; at++) {
        const tag = candidates[base + at];
        const rest = (factors[base + at] * beta[at]) / this.scales[position];
        for (let from = 0; from < counts[position - 1]; from++) {
          const index = this.transitionAt(candidates[before + from], tag);
          const term = Math.exp(weights[index]) * rest;
          const derivative = alpha[before + from] * term - (at === 0 && from === 0 ? 1 : 0);
          earlier[from] += term;
          if (Math.abs(derivative) > negligible) transitions.push(index, derivative);
        }
        const derivative = alpha[base + at] * beta[at] - (at === 0 ? 1 : 0);
        if (position === end || Math.abs(derivative) <= negligible) continue;
        const last = (position + 1) * TEMPLATES.length;
        for (let feature = last - TEMPLATES.length; feature < last && active[feature] >= 0; feature++)
          onDerivative(active[feature] * width + tag, derivative);
      }
      [beta, earlier] = [earlier, beta];
    }
    for (let at = 0; at < transitions.length; at += 2) onDerivative(transitions[at], transitions[at + 1]);
  }
}
