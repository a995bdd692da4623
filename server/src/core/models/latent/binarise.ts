import { fold, isPreterminal, type Tree } from '../../corpus/tree';
import { canonical } from '../../text/spelling';
import { Names } from '../../util/names';
import { NONE, START, type BaseRule, type BaseSymbol, type Skeleton, type WordEntry } from './skeleton';

/** The nodes of all trees, children first. Node 0 stands for every missing left child. */
export interface BinaryTrees {
  symbols: Int32Array;
  /** Each node's rule, or for a word the bitwise complement of its lexicon entry. */
  uses: Int32Array;
  lefts: Int32Array;
  rights: Int32Array;
  /** Each tree's first node, and then the number of nodes. */
  starts: Int32Array;
}

/** A node, and the labels of the single-child phrases above it, lowest first. */
interface Chain {
  node: number;
  above: string[];
}

const ROLE_ORDER: readonly BaseSymbol['role'][] = ['none', 'start', 'phrase', 'part', 'tag'];

/**
 * Binarises cleaned trees. `A -> B C D` becomes `A -> @A D` and `@A -> B C`. `@A` records no siblings, because the
 * state splits learn that context.
 */
export class Binariser {
  private readonly symbols: BaseSymbol[] = [];
  private readonly rules: BaseRule[] = [];
  private readonly entries: WordEntry[] = [];
  private readonly keys = { symbols: new Names(), rules: new Names(), entries: new Names() };
  private readonly nodes = { symbols: [NONE], uses: [0], lefts: [0], rights: [0], starts: [1] };

  constructor() {
    this.symbol('none', null);
    this.symbol('start', null);
  }

  add(tree: Tree): void {
    const top = fold<Chain | undefined>(tree, (node, chains) => {
      if (node.kind !== 'phrase') return undefined;
      if (isPreterminal(node)) return { node: this.word(node.children[0].label, node.label), above: [] };
      if (chains.length === 1) {
        chains[0]!.above.push(node.label);
        return chains[0];
      }
      const children = chains.map((chain, at) =>
        chain ? this.close(chain) : this.word(node.children[at].label, null),
      );
      const symbolAt = (at: number): number => this.symbol(at === children.length - 1 ? 'phrase' : 'part', node.label);
      return { node: children.reduce((left, right, at) => this.rule(symbolAt(at), left, right, [])), above: [] };
    })!;
    this.nodes.starts.push(this.rule(START, 0, top.node, top.above.toReversed()) + 1);
  }

  finish(): { skeleton: Skeleton; trees: BinaryTrees } {
    const symbols = this.symbols.toSorted((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role));
    const ids = this.symbols.map((symbol) => symbols.indexOf(symbol));
    const { nodes } = this;
    return {
      skeleton: {
        symbols,
        rules: this.rules.map(({ parent, left, right, via }) => ({
          parent: ids[parent],
          left: ids[left],
          right: ids[right],
          via,
        })),
        entries: this.entries.map(({ word, tag }) => ({ word, tag: ids[tag] })),
      },
      trees: {
        symbols: sharedIntegers(nodes.symbols.map((symbol) => ids[symbol])),
        uses: sharedIntegers(nodes.uses),
        lefts: sharedIntegers(nodes.lefts),
        rights: sharedIntegers(nodes.rights),
        starts: sharedIntegers(nodes.starts),
      },
    };
  }

  private close({ node, above }: Chain): number {
    const top = above.pop();
    return top === undefined ? node : this.rule(this.symbol('phrase', top), 0, node, above.toReversed());
  }

  private symbol(role: BaseSymbol['role'], label: string | null): number {
    const id = this.keys.symbols.intern(`${role} ${label ?? ''}`);
    this.symbols[id] ??= { role, label };
    return id;
  }

  private word(written: string, label: string | null): number {
    const [word, tag] = [canonical(written), this.symbol('tag', label)];
    const id = this.keys.entries.intern(`${tag} ${word}`);
    this.entries[id] ??= { word, tag };
    return this.node(tag, ~id, 0, 0);
  }

  private rule(parent: number, leftNode: number, rightNode: number, via: string[]): number {
    const [left, right] = [this.nodes.symbols[leftNode], this.nodes.symbols[rightNode]];
    const id = this.keys.rules.intern(`${parent} ${left} ${right} ${via.join(' ')}`);
    this.rules[id] ??= { parent, left, right, via };
    return this.node(parent, id, leftNode, rightNode);
  }

  private node(symbol: number, use: number, left: number, right: number): number {
    const { symbols, uses, lefts, rights } = this.nodes;
    uses.push(use);
    lefts.push(left);
    rights.push(right);
    return symbols.push(symbol) - 1;
  }
}

/** Copies integers into shared memory, if there is any, so that sending them to another thread copies nothing. */
export function sharedIntegers(values: ArrayLike<number>): Int32Array {
  if (typeof SharedArrayBuffer !== 'function') return Int32Array.from(values);
  const shared = new Int32Array(new SharedArrayBuffer(4 * values.length));
  shared.set(values);
  return shared;
}
