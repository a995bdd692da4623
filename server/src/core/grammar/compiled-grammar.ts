import { findSpelling } from '../text/spelling';
import { Names } from '../util/names';
import { binarise, type Step } from './binarise';
import { emptyDerivations, type Empty } from './empties';
import type { Grammar } from './grammar';
import { UnaryGraph } from './unary-graph';

/** The symbols that yield one word, as steps with nothing on their right. */
export interface WordAnalyses {
  steps: readonly Step[];
  known: boolean;
}

/** The rules that build a cell's items. They are the grammar's rules, except over the words of a given bracket. */
export interface CellRules {
  /** By binary step, the symbol of the item that it builds. */
  readonly stepParent: Int32Array;
  readonly unary: UnaryGraph;
}

/**
 * A grammar laid out for CKY. A pair is a left child and a right child that some step joins: the parser finds each
 * pair's best split once, and only then applies its steps.
 */
export class CompiledGrammar implements CellRules {
  readonly symbolCount: number;
  readonly empties: (Empty | undefined)[];
  readonly unary: UnaryGraph;
  /** All the steps, except those that yield a word. */
  readonly steps: readonly Step[];
  /** The binary steps, sorted by pair. */
  readonly binarySteps: Step[];
  readonly stepParent: Int32Array;
  readonly stepLogProbability: Float64Array;
  /** The pairs of left child s run from `firstPair[s]` to `firstPair[s + 1]`. */
  readonly firstPair: Int32Array;
  /** The steps of pair p run from `firstStep[p]` to `firstStep[p + 1]`. */
  readonly firstStep: Int32Array;
  /** Symbols that are right children are numbered again, densely; the others have -1. */
  readonly rightIndex: Int32Array;
  readonly rightCount: number = 0;
  /** The `rightIndex` of each pair's right child. */
  readonly pairRight: Int32Array;
  /** 1 for a hidden symbol that only serves as a left child: an item of it that nothing can follow is useless. */
  readonly needsFollower: Uint8Array;
  private readonly words: Names;
  private readonly stepsOfWord: Step[][];

  constructor(readonly source: Grammar) {
    const binarised = binarise(source);
    this.symbolCount = binarised.symbolCount;
    this.steps = binarised.steps;
    this.words = new Names(source.words);
    this.stepsOfWord = binarised.stepsOfWord;
    this.empties = emptyDerivations(binarised);
    this.unary = new UnaryGraph(binarised, this.empties);

    const steps = binarised.steps.filter((step) => step.right.length === 2);
    this.binarySteps = steps.sort((a, b) => a.right[0] - b.right[0] || a.right[1] - b.right[1]);
    this.stepParent = Int32Array.from(steps, (step) => step.left);
    this.stepLogProbability = Float64Array.from(steps, (step) => step.logProbability);
    this.rightIndex = new Int32Array(this.symbolCount).fill(-1);
    this.firstPair = new Int32Array(this.symbolCount + 1);
    const firstStep: number[] = [];
    const pairRight: number[] = [];
    for (const [index, step] of steps.entries()) {
      const [left, right] = step.right;
      if (index > 0 && steps[index - 1].right[0] === left && steps[index - 1].right[1] === right) continue;
      if (this.rightIndex[right] < 0) this.rightIndex[right] = this.rightCount++;
      firstStep.push(index);
      pairRight.push(this.rightIndex[right]);
      this.firstPair[left + 1]++;
    }
    for (let symbol = 0; symbol < this.symbolCount; symbol++) this.firstPair[symbol + 1] += this.firstPair[symbol];
    this.firstStep = Int32Array.from([...firstStep, steps.length]);
    this.pairRight = Int32Array.from(pairRight);
    this.needsFollower = Uint8Array.from(this.rightIndex, (right, symbol) =>
      Number(right < 0 && this.labelOf(symbol) === null && this.unary.edgesOfChild[symbol].length === 0),
    );
  }

  /**
   * Returns the grammar's symbol for an item's symbol, which may be a copy over a given bracket: see `BracketRules`.
   */
  originalOf(symbol: number): number {
    return symbol % this.symbolCount;
  }

  /** Returns a symbol's label, or `null` for a symbol that trees do not show. */
  labelOf(symbol: number): string | null {
    return (this.source.labels ?? this.source.symbols)[this.originalOf(symbol)] ?? null;
  }

  analyses(word: string): WordAnalyses {
    const id = findSpelling(word, (spelling) => this.words.find(spelling));
    return id === undefined ? { steps: [], known: false } : { steps: this.stepsOfWord[id], known: true };
  }
}
