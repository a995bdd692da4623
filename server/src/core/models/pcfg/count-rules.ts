import { isWrapperLabel, ROOT_LABEL } from '../../corpus/clean-trees';
import { isPreterminal, walk, type Tree } from '../../corpus/tree';
import { LexiconCounts } from '../../estimation/lexicon/counts';
import { isWord, type Grammar } from '../../grammar/grammar';
import { canonical } from '../../text/spelling';
import { increment, Names } from '../../util/names';

export interface Markovisation {
  /** How many labels a symbol holds: 1 for the node's label alone, 2 for its parent's too. */
  vertical: number;
  /** How many siblings each child of a long rule depends on. */
  horizontal: number;
}

export const DEFAULT_MARKOVISATION: Markovisation = { vertical: 2, horizontal: 1 };

export interface RuleCount {
  left: number;
  /** As in `Rule`, with word ids from the lexicon. */
  right: number[];
  count: number;
}

/** The counts that a treebank grammar is built from. */
export interface GrammarCounts {
  symbols: string[];
  labels: (string | null)[];
  start: number;
  /** Rules with words among other children name them in `words`. */
  rules: RuleCount[];
  words: string[];
  /** The rules that yield one word. Its tags are names from `symbols`. */
  lexicon: LexiconCounts;
}

/** One occurrence of a rule in a tree. */
export interface RuleUse {
  left: string;
  /** The names of symbols, and the leaves of words. */
  right: (string | Tree)[];
  /**
   * The node that uses the rule. For a hidden symbol, they are the first and last of the sisters that it stands for.
   */
  first: Tree;
  last: Tree;
}

/** Counts the rules of cleaned trees: as they stand, or Markovised. */
export class RuleCounter {
  private readonly symbols = new Names();
  private readonly labels: (string | null)[] = [];
  private readonly words = new Names();
  private readonly rules = new Map<string, RuleCount>();
  private readonly lexicon = new LexiconCounts();
  private readonly roots = new Map<number, number>();

  /** The trees, which are kept only if there is an `onUse`. */
  private readonly trees: [root: number, tree: Tree][] = [];

  constructor(
    private readonly markovisation?: Markovisation,
    private readonly onUse?: (use: RuleUse) => void,
  ) {}

  add(tree: Tree): void {
    const root = this.symbolOf(tree, []);
    increment(this.roots, root);
    if (this.onUse) this.trees.push([root, tree]);
    const depth = (this.markovisation?.vertical ?? 1) - 1;
    walk(tree, [] as string[], (node, ancestors) => {
      if (node.kind !== 'phrase') return ancestors;
      const left = this.symbolOf(node, ancestors);
      if (isPreterminal(node)) {
        this.lexicon.add(node.children[0].label, this.symbols.all[left]);
        this.reportUse(left, [-1], node.children, node);
        return ancestors;
      }
      const above = [node.label, ...ancestors].slice(0, depth);
      const right = node.children.map((child) =>
        child.kind === 'phrase' ? this.symbolOf(child, above) : this.bareWord(child, node.label),
      );
      if (this.markovisation) this.countInSteps(node, left, right, this.markovisation.horizontal);
      else {
        this.count(left, right);
        this.reportUse(left, right, node.children, node);
      }
      return above;
    });
  }

  /** Returns the counts. If the trees have different roots, one start symbol is put above them. */
  finish(): GrammarCounts {
    const roots = [...this.roots.keys()];
    const wrapper = roots.find((root) => isWrapperLabel(this.symbols.all[root]));
    const start = roots.length === 1 ? roots[0] : (wrapper ?? this.intern(ROOT_LABEL, ROOT_LABEL));
    for (const [root, count] of this.roots) if (root !== start) this.count(start, [root], count);
    for (const [root, tree] of this.trees) if (root !== start) this.reportUse(start, [root], [tree], tree);
    const { symbols, labels, rules, words, lexicon } = this;
    return { symbols: symbols.all, labels, start, rules: [...rules.values()], words: words.all, lexicon };
  }

  /** `NP^S` is an NP under S; `S^VP~` has one child, a phrase (Klein and Manning, 2003). */
  private symbolOf(node: Tree, ancestors: string[]): number {
    if (ancestors.length === 0) return this.intern(node.label, node.label);
    const isUnary =
      node.children.length === 1 && node.children[0].kind === 'phrase' && !isPreterminal(node.children[0]);
    return this.intern(`${node.label}^${ancestors.join('^')}${isUnary ? '~' : ''}`, node.label);
  }

  /** A word that stands beside subtrees. A Markovised grammar gives it a hidden tag, so that it too can be guessed. */
  private bareWord(word: Tree, parentLabel: string): number {
    if (!this.markovisation) return ~this.words.intern(canonical(word.label));
    const name = `@word^${parentLabel}`;
    this.lexicon.add(word.label, name);
    this.onUse?.({ left: name, right: [word], first: word, last: word });
    return this.intern(name, null);
  }

  /** `A -> B C D` becomes `A -> @A>D D` and `@A>D -> B C`, where `@A>D` is the start of an A that goes on with D. */
  private countInSteps(node: Tree, parent: number, children: number[], horizontal: number): void {
    let left = parent;
    const step = (right: number[], last: number): void => {
      this.count(left, right);
      if (left === parent) this.reportUse(left, right, [], node);
      else this.reportUse(left, right, [], node.children[0], node.children[last]);
    };
    for (let last = children.length - 1; last > 1; last--) {
      const history = children.slice(last, last + horizontal).map((child) => `>${this.labels[child] ?? 'word'}`);
      const rest = this.intern(`@${this.symbols.all[parent]}${history.join('')}`, null);
      step([rest, children[last]], last);
      left = rest;
    }
    step(children.slice(0, 2), 1);
  }

  /** Reports a rule to `onUse`. For a word in `right`, it passes the node at the same index in `children`. */
  private reportUse(left: number, right: number[], children: readonly Tree[], first: Tree, last = first): void {
    const names = this.symbols.all;
    this.onUse?.({
      left: names[left],
      right: right.map((item, at) => (isWord(item) ? children[at] : names[item])),
      first,
      last,
    });
  }

  private intern(name: string, label: string | null): number {
    const symbol = this.symbols.intern(name);
    this.labels[symbol] = label;
    return symbol;
  }

  private count(left: number, right: number[], count = 1): void {
    const key = `${left} ${right.join()}`;
    const rule = this.rules.get(key);
    if (rule) rule.count += count;
    else this.rules.set(key, { left, right, count });
  }
}

/** How often each symbol is rewritten, as words or otherwise. */
export function symbolTotals({ symbols, rules, lexicon }: GrammarCounts): number[] {
  const totals = symbols.map((name) => lexicon.tagTotals[lexicon.tags.find(name) ?? -1] ?? 0);
  for (const { left, count } of rules) totals[left] += count;
  return totals;
}

/** p(A → β) = c(A → β) / c(A). With `withWords` false, the lexicon's rules are left to an unknown-word model. */
export function relativeFrequencyGrammar(counts: GrammarCounts, options = { withWords: true }): Grammar {
  const { symbols, labels, start, lexicon } = counts;
  const totals = symbolTotals(counts);
  const words = new Names(counts.words);
  const rules = counts.rules.map(({ left, right, count }) => ({ left, right, probability: count / totals[left] }));
  if (options.withWords) {
    const ids = new Names(symbols);
    const symbolOfTag = lexicon.tags.all.map((name) => ids.intern(name));
    lexicon.tagsOfWord.forEach((tags, word) => {
      const right = [~words.intern(lexicon.words.all[word])];
      for (const { tag, count } of tags) {
        rules.push({ left: symbolOfTag[tag], right, probability: count / totals[symbolOfTag[tag]] });
      }
    });
  }
  return { symbols, labels, start, rules, words: words.all };
}
