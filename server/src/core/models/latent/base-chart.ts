import type { Checkpoint } from '../../util/errors';
import type { BaseGrammar } from './base-grammar';
import type { GivenSpans } from './given';
import { padded, powerOfTwo, ZERO_EXPONENT, type Space } from './kernels';
import { START } from './skeleton';

/** A word's tags, each with ln P(word | tag). */
export interface WordTags {
  tags: readonly number[];
  emissions: readonly number[];
}

/** The exponent of a span that has no parse. Two such exponents can be added without overflow. */
const EMPTY = -(2 ** 29);

/** A score below this, relative to the best score of its span, counts as zero. */
const MIN_SCORE = 1e-16;

/** The inside probabilities of the unsplit grammar over every span: floats, times a power of two for each span. */
export class BaseChart {
  readonly length: number;
  readonly width: number;
  readonly exponents: Int32Array;
  /** The offset of the scores in the space. Each cell has its upper vector and then its lower vector (see `Forest`). */
  readonly scores: number;
  private readonly pairs: number;
  private readonly sums: Float64Array;

  constructor(
    readonly grammar: BaseGrammar,
    readonly space: Space,
    private readonly words: readonly WordTags[],
    readonly given: GivenSpans,
    checkpoint?: Checkpoint,
  ) {
    const length = (this.length = words.length);
    const cells = (length * (length + 1)) / 2;
    this.width = padded(grammar.symbolCount);
    this.scores = space.take(2 * cells * this.width);
    this.pairs = space.take(this.width * this.width);
    this.exponents = new Int32Array(cells).fill(EMPTY);
    this.sums = new Float64Array(2 * this.width);
    for (let size = 1; size <= length; size++) {
      checkpoint?.();
      for (let start = 0; start + size <= length; start++) {
        if (given.isCrossed(start, start + size)) continue;
        this.sums.fill(0);
        const exponent = size === 1 ? this.sumWord(start) : this.sumSplits(start, start + size);
        if (exponent > EMPTY) this.finishCell(start, start + size, exponent);
      }
    }
  }

  cell(start: number, end: number): number {
    return (end * (end - 1)) / 2 + start;
  }

  get hasParse(): boolean {
    return this.space.floats[this.upper(this.cell(0, this.length)) + START] > 0;
  }

  private upper(cell: number): number {
    return this.scores + 2 * cell * this.width;
  }

  private sumWord(position: number): number {
    const { tags, emissions } = this.words[position];
    tags.forEach((tag, at) => (this.sums[this.width + tag] = Math.exp(emissions[at])));
    return 0;
  }

  /** Sums left × right over the split points first, so that each rule is applied only once for each span. */
  private sumSplits(start: number, end: number): number {
    const { exponents, pairs, width, sums, grammar } = this;
    const { floats, kernels } = this.space;
    let highest = EMPTY;
    for (let split = start + 1; split < end; split++) {
      highest = Math.max(highest, exponents[this.cell(start, split)] + exponents[this.cell(split, end)]);
    }
    if (highest < EMPTY / 2) return EMPTY;
    for (let split = start + 1; split < end; split++) {
      const left = this.cell(start, split);
      const right = this.cell(split, end);
      const gap = exponents[left] + exponents[right] - highest;
      if (gap < -50) continue;
      const rows = split === start + 1 ? grammar.symbolCount : grammar.leftPhrases;
      const columns = split === end - 1 ? width : grammar.rightPhrases;
      kernels.addOuter(pairs, width, this.upper(left), rows, this.upper(right), columns, powerOfTwo(gap));
    }
    const { starts, parents, rights, probabilities } = grammar.byLeft;
    const firstWord = this.upper(this.cell(start, start + 1));
    for (let left = 0; left < grammar.symbolCount; left++) {
      if (left >= grammar.leftPhrases && floats[firstWord + left] === 0) continue;
      const row = pairs + left * width;
      for (let at = starts[left], last = starts[left + 1]; at < last; at++) {
        sums[width + parents[at]] += probabilities[at] * floats[row + rights[at]];
      }
      kernels.clear(row, width);
    }
    return highest;
  }

  private finishCell(start: number, end: number, exponent: number): void {
    const { width, sums, grammar } = this;
    const { floats } = this.space;
    const { starts, parents, rules, probabilities } = grammar.byOnlyChild;
    const allows = this.given.filterFor(start, end);
    for (let child = 0; child < grammar.symbolCount; child++) {
      const lower = sums[width + child];
      if (lower === 0) continue;
      if (!allows || allows(child)) sums[child] += lower;
      for (let at = starts[child]; at < starts[child + 1]; at++) {
        if (!allows || allows(child, grammar.skeleton.rules[rules[at]])) sums[parents[at]] += probabilities[at] * lower;
      }
    }
    let highest = 0;
    for (let symbol = 0; symbol < width; symbol++) highest = Math.max(highest, sums[symbol]);
    if (highest === 0) return;
    const shift = Math.max(ZERO_EXPONENT, Math.floor(Math.log2(highest)));
    const [scale, cell] = [2 ** -shift, this.cell(start, end)];
    for (let at = 0, upper = this.upper(cell); at < 2 * width; at++) {
      if (sums[at] * scale > MIN_SCORE) floats[upper + at] = sums[at] * scale;
    }
    this.exponents[cell] = exponent + shift;
  }
}
