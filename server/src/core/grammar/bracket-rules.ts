import { bareLabel, withoutIndex } from '../corpus/clean-trees';
import type { Step } from './binarise';
import type { CellRules, CompiledGrammar } from './compiled-grammar';
import { UnaryGraph } from './unary-graph';

/** A treebank has a few hundred different chains of labels, most of them rare. */
const MAX_CHAINS_KEPT = 200;

/** The labels of the brackets over the same words, outermost first. `undefined` stands for any label. */
export type LabelChain = readonly (string | undefined)[];

export interface BracketOptions {
  /** Whether a tag can satisfy a bracket. In hand-written rules such as `NP -> 'owls'`, tags look like phrases. */
  tagsArePhrases: boolean;
  /** The label around every tree. It does not satisfy a bracket without a label. */
  wrapper?: string;
  /** Unary steps that apply only where they make a given bracket. */
  lastResorts?: readonly Step[];
}

/**
 * Returns the form of a given label that is in `labels`: the label itself, or the label without its index, or without
 * its function tags. Returns `undefined` if there is none.
 */
export function grammarLabel(label: string | undefined, labels: ReadonlySet<string | null>): string | undefined {
  if (label === undefined) return undefined;
  return [label, withoutIndex(label), bareLabel(label)].find((form) => labels.has(form));
}

export function meetsBracket(label: string | null, wanted: string | undefined, { wrapper }: BracketOptions): boolean {
  return wanted === undefined ? label !== null && label !== wrapper : label === wanted;
}

/**
 * The rules of a cell that must hold a chain of brackets. An item there that still lacks the outer k of them has the
 * symbol `k × symbolCount + symbol`. No binary step takes such a copy, so only an item that lacks none leaves the cell.
 * Each node meets the innermost bracket that is lacking, if it can: so a tree has one derivation, and sums stay exact.
 */
export class BracketRules implements CellRules {
  readonly stepParent: Int32Array;
  readonly unary: UnaryGraph;

  constructor(
    private readonly grammar: CompiledGrammar,
    private readonly chain: LabelChain,
    private readonly options: BracketOptions,
  ) {
    const { symbolCount, stepParent, unary, empties } = grammar;
    this.stepParent = stepParent.map((parent) => this.above(parent, chain.length));
    const steps = [...grammar.steps];
    for (let lacking = 1; lacking <= chain.length; lacking++) {
      const copy = (step: Step, position: number): Step => ({
        ...step,
        left: this.above(step.left, lacking),
        right: step.right.with(position, lacking * symbolCount + step.right[position]),
      });
      for (const { step, position } of unary.edges) steps.push(copy(step, position));
      for (const step of options.lastResorts ?? []) if (this.meets(step.left, lacking)) steps.push(copy(step, 0));
    }
    this.unary = new UnaryGraph({ steps, symbolCount: (chain.length + 1) * symbolCount }, empties);
  }

  /** The symbol of the item that a word's step builds. */
  aboveWord(symbol: number): number {
    const { length } = this.chain;
    return this.options.tagsArePhrases ? this.above(symbol, length) : length * this.grammar.symbolCount + symbol;
  }

  private meets(symbol: number, lacking: number): boolean {
    return lacking > 0 && meetsBracket(this.grammar.labelOf(symbol), this.chain[lacking - 1], this.options);
  }

  private above(symbol: number, lacking: number): number {
    return (lacking - Number(this.meets(symbol, lacking))) * this.grammar.symbolCount + symbol;
  }
}

/** A cache of one grammar's rules for each chain of brackets. They are built on first use. */
export class BracketRuleBook {
  readonly labels: ReadonlySet<string | null>;
  private readonly kept = new Map<string, BracketRules>();

  constructor(
    readonly grammar: CompiledGrammar,
    readonly options: BracketOptions,
  ) {
    this.labels = new Set(grammar.source.labels ?? grammar.source.symbols);
  }

  rulesFor(chain: LabelChain): BracketRules {
    const key = JSON.stringify(chain);
    const rules = this.kept.get(key) ?? new BracketRules(this.grammar, chain, this.options);
    // Setting it again makes it the newest.
    this.kept.delete(key);
    this.kept.set(key, rules);
    if (this.kept.size > MAX_CHAINS_KEPT) this.kept.delete(this.kept.keys().next().value!);
    return rules;
  }
}
