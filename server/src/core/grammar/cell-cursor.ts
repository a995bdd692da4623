import { withRoom, type Chart } from './chart';
import type { CellRules } from './compiled-grammar';
import type { UnaryComponent } from './unary-graph';

/**
 * One cell of a filled chart at a time, with every join that builds its items: a pair, a left item and a right item.
 * Inside, outside and counting all sum over these.
 */
export class CellCursor {
  /** The item of each symbol in the current cell, or -1. */
  readonly itemOf: Int32Array;
  joinCount = 0;
  joinPairs = new Int32Array(1024);
  joinLefts = new Int32Array(1024);
  joinRights = new Int32Array(1024);
  /** The distinct pairs among the joins. */
  pairs: number[] = [];
  rules: CellRules;
  private readonly cellOfPair: Int32Array;
  private cell = 0;

  constructor(private readonly chart: Chart) {
    this.rules = chart.grammar;
    this.itemOf = new Int32Array(chart.symbolCount).fill(-1);
    this.cellOfPair = new Int32Array(chart.grammar.pairRight.length);
  }

  /** Moves to a cell and collects its joins. Returns false if the cell is empty. */
  moveTo(start: number, end: number): boolean {
    const { chart, itemOf } = this;
    const { firstItem, endItem, symbols } = chart;
    for (let item = firstItem[this.cell]; item < endItem[this.cell]; item++) itemOf[symbols[item]] = -1;
    this.cell = chart.cell(start, end);
    if (firstItem[this.cell] === endItem[this.cell]) return false;
    for (let item = firstItem[this.cell]; item < endItem[this.cell]; item++) itemOf[symbols[item]] = item;
    this.rules = chart.rulesAt(start, end);
    this.joinCount = 0;
    this.pairs = [];
    for (let split = start + 1; split < end; split++) this.collectJoins(start, split, end);
    return true;
  }

  /** The unary components that have items here, children first. A cycle has all of its symbols or none. */
  components(): UnaryComponent[] {
    return this.rules.unary.components.filter(({ symbols }) => this.itemOf[symbols[0]] >= 0);
  }

  private collectJoins(start: number, split: number, end: number): void {
    const { chart, cellOfPair } = this;
    const { firstPair, pairRight, symbolCount } = chart.grammar;
    const joinPairs = (this.joinPairs = withRoom(this.joinPairs, this.joinCount + pairRight.length));
    const joinLefts = (this.joinLefts = withRoom(this.joinLefts, joinPairs.length));
    const joinRights = (this.joinRights = withRoom(this.joinRights, joinPairs.length));
    const leftCell = chart.cell(start, split);
    let count = this.joinCount;
    for (let left = chart.firstItem[leftCell]; left < chart.endItem[leftCell]; left++) {
      const symbol = chart.symbols[left];
      if (symbol >= symbolCount) continue;
      for (let pair = firstPair[symbol]; pair < firstPair[symbol + 1]; pair++) {
        const right = chart.findRight(pairRight[pair], split, end);
        if (right < 0) continue;
        joinPairs[count] = pair;
        joinLefts[count] = left;
        joinRights[count++] = right;
        if (cellOfPair[pair] === this.cell) continue;
        cellOfPair[pair] = this.cell;
        this.pairs.push(pair);
      }
    }
    this.joinCount = count;
  }
}
