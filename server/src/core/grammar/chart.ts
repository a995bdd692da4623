import { LimitError } from '../util/errors';
import type { Bracketing } from './bracketing';
import type { CellRules, CompiledGrammar, WordAnalyses } from './compiled-grammar';

/** The limit on a chart's items, which take 16 bytes each. */
const MAX_ITEMS = 16_000_000;

/** An item's `via` is this, the index of a binary step, or `viaEdge` of a unary edge. */
export const VIA_WORD = -1;

/** Encodes a unary edge as a `via`. The same function also decodes it. */
export const viaEdge = (edge: number): number => -2 - edge;

/** Returns `array`, or a copy of it with room for `length` values. */
export function withRoom<Values extends Int32Array | Float64Array>(array: Values, length: number): Values {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Values)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/**
 * The items of a sentence: each a symbol over a span, with its best score and the last step to it.
 * Items lie in flat arrays, cell by cell. Right children are also laid out in strips: for one start and one symbol,
 * the scores at consecutive ends, which is the order in which the parser's inner loop reads them.
 */
export class Chart {
  readonly length: number;
  /** An upper bound, exclusive, on the symbol of any item. */
  readonly symbolCount: number;
  readonly analyses: readonly WordAnalyses[];
  itemCount = 0;
  symbols = new Int32Array(1024);
  scores = new Float64Array(1024);
  vias = new Int32Array(1024);
  readonly firstItem: Int32Array;
  readonly endItem: Int32Array;

  /** These arrays are indexed by `start × rightCount + rightIndex`. A last end of 0 means that there is no strip. */
  readonly stripFirstEnd: Int32Array;
  readonly stripLastEnd: Int32Array;
  /** A strip's value for `end` lies at its origin plus `end`. */
  readonly stripOrigin: Int32Array;
  stripScores = new Float64Array(1024);
  stripItems = new Int32Array(1024);
  private stripLength = 0;

  constructor(
    readonly grammar: CompiledGrammar,
    readonly words: readonly string[],
    analyses: readonly WordAnalyses[],
    readonly bracketing?: Bracketing,
  ) {
    this.symbolCount = bracketing?.symbolCount ?? grammar.symbolCount;
    this.analyses = bracketing
      ? analyses.map((wordAnalyses, position) => bracketing.analysesAt(position, wordAnalyses))
      : analyses;
    this.length = words.length;
    const strips = (this.length + 1) * grammar.rightCount;
    this.checkSize(Math.max(strips, this.length ** 2 / 2));
    this.firstItem = new Int32Array((this.length + 1) ** 2);
    this.endItem = new Int32Array((this.length + 1) ** 2);
    this.stripFirstEnd = new Int32Array(strips);
    this.stripLastEnd = new Int32Array(strips);
    this.stripOrigin = new Int32Array(strips);
  }

  cell(start: number, end: number): number {
    return start * (this.length + 1) + end;
  }

  rulesAt(start: number, end: number): CellRules {
    return this.bracketing?.rulesAt(start, end) ?? this.grammar;
  }

  /** The item of a symbol over a span, or -1. */
  find(symbol: number, start: number, end: number): number {
    const cell = this.cell(start, end);
    const index = this.symbols.subarray(this.firstItem[cell], this.endItem[cell]).indexOf(symbol);
    return index < 0 ? -1 : this.firstItem[cell] + index;
  }

  /** Like `find`, but in constant time, for a symbol given by its `rightIndex`. */
  findRight(right: number, start: number, end: number): number {
    const strip = start * this.grammar.rightCount + right;
    const isInStrip = end >= this.stripFirstEnd[strip] && end <= this.stripLastEnd[strip];
    return isInStrip ? this.stripItems[this.stripOrigin[strip] + end] : -1;
  }

  reserveItems(more: number): void {
    const length = this.itemCount + more;
    this.checkSize(length);
    this.symbols = withRoom(this.symbols, length);
    this.scores = withRoom(this.scores, length);
    this.vias = withRoom(this.vias, length);
  }

  /** Lays out the strips of a start whose cells are all filled. */
  buildStrips(start: number): void {
    const { stripFirstEnd, stripLastEnd, stripOrigin, symbols } = this;
    const { rightIndex, rightCount, symbolCount } = this.grammar;
    const row = start * rightCount;
    const forEachRightChild = (visit: (item: number, strip: number, end: number) => void): void => {
      for (let end = start + 1; end <= this.length; end++) {
        const cell = this.cell(start, end);
        for (let item = this.firstItem[cell]; item < this.endItem[cell]; item++) {
          const symbol = symbols[item];
          if (symbol < symbolCount && rightIndex[symbol] >= 0) visit(item, row + rightIndex[symbol], end);
        }
      }
    };

    forEachRightChild((_item, strip, end) => {
      stripFirstEnd[strip] ||= end;
      stripLastEnd[strip] = end;
    });
    const used = this.stripLength;
    for (let strip = row; strip < row + rightCount; strip++) {
      if (stripLastEnd[strip] === 0) continue;
      stripOrigin[strip] = this.stripLength - stripFirstEnd[strip];
      this.stripLength += stripLastEnd[strip] - stripFirstEnd[strip] + 1;
    }
    this.checkSize(this.stripLength);
    this.stripScores = withRoom(this.stripScores, this.stripLength).fill(-Infinity, used, this.stripLength);
    this.stripItems = withRoom(this.stripItems, this.stripLength).fill(-1, used, this.stripLength);
    forEachRightChild((item, strip, end) => {
      this.stripScores[stripOrigin[strip] + end] = this.scores[item];
      this.stripItems[stripOrigin[strip] + end] = item;
    });
  }

  private checkSize(items: number): void {
    if (items > MAX_ITEMS) {
      throw new LimitError(`The chart is past the limit of ${MAX_ITEMS / 1e6} million items. Split the sentence.`);
    }
  }
}
