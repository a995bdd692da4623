import type { TextTest } from '../text-test';
import type { FlatTree } from './flat-tree';
import { usesOf, type Slot } from './pattern-bindings';
import type { Capture, Condition, Description, NodePattern, TreePattern } from './tree-pattern';

/** In a smaller tree, recomputing the answer of a single relation costs less than caching it. */
const LARGE_TREE = 250;
/** A pattern that refers back to names keeps a table for each choice of their nodes, up to this many entries in all. */
const MAX_KEPT_ANSWERS = 2 ** 23;

const [UNKNOWN, NO, YES] = [0, 1, 2];

type Test = (node: number) => boolean;

/** Calls `rest` for each way to match at a node, with the names bound, until `rest` returns true. */
type Search = (node: number, rest: () => boolean) => boolean;

/** The values that one way to match gives to some slots. */
type Solution = (number | string | undefined)[];

interface Compiled {
  search: Search;
  /** A plain test. It is present if the pattern binds nothing, so that one way to match is as good as another. */
  test?: Test;
  /** Whether the result depends on what has been bound. */
  refers: boolean;
}

const acceptAny = (): boolean => true;

function ofTest(test: Test, refers: boolean): Compiled {
  return { test, refers, search: (node, rest) => test(node) && rest() };
}

function both(first: Compiled, second: Compiled): Compiled {
  const [refers, a, b] = [first.refers || second.refers, first.test, second.test];
  if (a && b) return ofTest((node) => a(node) && b(node), refers);
  // A test that reads no name goes first, since it would fail alike after every way to match the other part.
  if (b && !second.refers) return { refers, search: (node, rest) => b(node) && first.search(node, rest) };
  return { refers, search: (node, rest) => first.search(node, () => second.search(node, rest)) };
}

function either(first: Compiled, second: Compiled): Compiled {
  const [refers, a, b] = [first.refers || second.refers, first.test, second.test];
  if (a && b) return ofTest((node) => a(node) || b(node), refers);
  return { refers, search: (node, rest) => first.search(node, rest) || second.search(node, rest) };
}

/**
 * Matches a tree pattern. It backtracks only over the names that are read, and recurses on the pattern, never on the
 * tree. A nested relation caches its answer for each node, so the time grows with the length of a chain of relations,
 * and not exponentially.
 */
export class TreeMatcher {
  /** While `accept` runs: the nodes by name, and the text of each variable. */
  readonly named = new Map<string, number>();
  readonly variables = new Map<string, string>();
  private tree!: FlatTree;
  /** The cached answers of the relations. They are valid only for the current tree. */
  private readonly tables: Map<unknown, unknown>[] = [];
  private keptAnswers = 0;
  private readonly labelAnswers: number[][] = [];
  private readonly wanted: ReadonlySet<string>;
  /** The slots that the pattern or the caller reads, listed once for each place that reads them. */
  private readonly reads: Slot[];
  private readonly search: Search;

  /** A caller that gives `wantedNames` can read those names, and all variables. */
  constructor({ root, referred, variables }: TreePattern, wantedNames?: readonly string[]) {
    this.wanted = new Set([...referred, ...(wantedNames ?? [])]);
    this.reads = usesOf(root).reads;
    for (const name of wantedNames ?? []) this.reads.push(`=${name}`);
    for (const variable of wantedNames ? variables : []) this.reads.push(`%${variable}`);
    this.search = this.compileNode(root, 0).search;
  }

  /** Sets the tree to match. Call it again after that tree has changed. */
  enter(tree: FlatTree): void {
    if (tree.names !== this.tree?.names) for (const answers of this.labelAnswers) answers.length = 0;
    this.tree = tree;
    this.clearTables();
  }

  matchesAt(node: number, accept = acceptAny): boolean {
    return this.search(node, accept);
  }

  private clearTables(): void {
    if (this.keptAnswers > 0) for (const table of this.tables) table.clear();
    this.keptAnswers = 0;
  }

  /** `depth` is the number of relations that lead to the node. */
  private compileNode(
    { description, isNegated, name, captures = [], condition }: NodePattern,
    depth: number,
  ): Compiled {
    const fits = this.compileDescription(description);
    let compiled = ofTest(isNegated ? (node) => !fits(node) : fits, 'name' in description);
    for (const capture of captures) compiled = both(compiled, this.capturing(capture));
    if (name !== undefined && this.wanted.has(name)) compiled = both(compiled, this.naming(name));
    return condition ? both(compiled, this.compileCondition(condition, depth)) : compiled;
  }

  private compileDescription(description: Description): Test {
    switch (description.kind) {
      case 'label':
        return this.labelTest(description.test);
      case 'root':
        return (node) => node === 0;
      case 'same-node':
        return (node) => this.named.get(description.name) === node;
      case 'same-label':
        return (node) => this.tree.labels[this.named.get(description.name) ?? -1] === this.tree.labels[node];
    }
  }

  /** Wraps a test so that each distinct label of a file is tested only once. */
  private labelTest(test: TextTest): Test {
    const answers: number[] = [];
    this.labelAnswers.push(answers);
    return (node) => {
      const label = this.tree.labels[node];
      while (answers.length <= label) answers.push(UNKNOWN);
      if (answers[label] === UNKNOWN) answers[label] = test(this.tree.names.all[label]) ? YES : NO;
      return answers[label] === YES;
    };
  }

  private naming(name: string): Compiled {
    return { refers: false, search: (node, rest) => whileSet(this.named, name, node, rest) };
  }

  private capturing({ variable, read }: Capture): Compiled {
    const search: Search = (node, rest) => {
      const [text, bound] = [read(this.tree.names.all[this.tree.labels[node]]), this.variables.get(variable)];
      if (text === undefined) return false;
      return bound === undefined ? whileSet(this.variables, variable, text, rest) : bound === text && rest();
    };
    return { refers: true, search };
  }

  private compileCondition(condition: Condition, depth: number): Compiled {
    switch (condition.kind) {
      case 'relation':
        return this.compileRelation(condition, depth);
      case 'all':
      case 'any':
        return condition.parts
          .map((part) => this.compileCondition(part, depth))
          .reduce(condition.kind === 'all' ? both : either);
      case 'not': {
        const { search, refers } = this.compileCondition(condition.part, depth);
        return ofTest((node) => !search(node, acceptAny), refers);
      }
      case 'optional': {
        const { search, test, refers } = this.compileCondition(condition.part, depth);
        if (test) return ofTest(acceptAny, false);
        return { refers, search: (node, rest) => (search(node, acceptAny) ? search(node, rest) : rest()) };
      }
    }
  }

  private compileRelation({ relation, target }: Extract<Condition, { kind: 'relation' }>, depth: number): Compiled {
    const { some, spread } = relation;
    const { search, test, refers } = this.compileNode(target, depth + 1);
    const uses = usesOf(target);
    const isReadOutside = (slot: Slot): boolean => timesIn(this.reads, slot) > timesIn(uses.reads, slot);
    const outputs = [...new Set(uses.binds)].filter(isReadOutside);
    const inputs = [...new Set(uses.reads)].filter((slot) =>
      slot[0] === '%' ? isReadOutside(slot) : !uses.binds.includes(slot),
    );

    if (outputs.length > 0) {
      const each: Search = (node, rest) => some(this.tree, node, (other) => search(other, rest));
      return { refers, search: depth > 0 && target.condition ? this.withoutRepeats(each, inputs, outputs) : each };
    }
    const isTarget = test ?? ((node: number): boolean => search(node, acceptAny));
    const isChained = depth > 0 || (spread !== undefined && target.condition !== undefined);
    const answersNow = this.tableFor(
      inputs,
      () => spread?.(this.tree, isTarget).map((holds) => (holds ? YES : NO)) ?? new Uint8Array(this.tree.end.length),
    );
    return ofTest((node) => {
      const { tree } = this;
      if (!isChained && (inputs.length > 0 || tree.end.length < LARGE_TREE)) return some(tree, node, isTarget);
      const answers = answersNow();
      if (answers[node] === UNKNOWN) answers[node] = some(tree, node, isTarget) ? YES : NO;
      return answers[node] === YES;
    }, inputs.length > 0);
  }

  /**
   * Memoises a search: it finds the solutions once for each node, and drops those that bind `outputs` to the same
   * values.
   */
  private withoutRepeats(search: Search, inputs: readonly Slot[], outputs: readonly Slot[]): Search {
    const solutionsNow = this.tableFor(inputs, () => new Map<number, Solution[]>());
    const solve = (node: number): Solution[] => {
      const found = new Map<unknown, Solution>();
      search(node, () => {
        found.set(
          this.keyOf(outputs),
          outputs.map((slot) => this.valueOf(slot)),
        );
        return false;
      });
      this.keptAnswers += found.size;
      return [...found.values()];
    };
    return (node, rest) => {
      const solutions = solutionsNow();
      if (!solutions.has(node)) solutions.set(node, solve(node));
      return solutions.get(node)!.some((solution) => this.whileBound(outputs, solution, rest));
    };
  }

  /** Gives a function that finds the table for the present values of `inputs`, or makes it. */
  private tableFor<Table>(inputs: readonly Slot[], make: () => Table): () => Table {
    const tables = new Map<unknown, Table>();
    this.tables.push(tables);
    return () => {
      const key = this.keyOf(inputs);
      let table = tables.get(key);
      if (table === undefined) {
        if (this.keptAnswers > MAX_KEPT_ANSWERS) this.clearTables();
        tables.set(key, (table = make()));
        this.keptAnswers += this.tree.end.length;
      }
      return table;
    };
  }

  private valueOf(slot: Slot): Solution[number] {
    return (slot[0] === '=' ? this.named : this.variables).get(slot.slice(1));
  }

  private keyOf(slots: readonly Slot[]): unknown {
    if (slots.length > 1) return JSON.stringify(slots.map((slot) => this.valueOf(slot)));
    return slots.length === 1 ? this.valueOf(slots[0]) : 0;
  }

  private whileBound(slots: readonly Slot[], values: Solution, rest: () => boolean): boolean {
    const bindAll = slots.reduce((next, slot, at) => {
      const value = values[at];
      if (value === undefined || this.valueOf(slot) !== undefined) return next;
      return (): boolean =>
        typeof value === 'number'
          ? whileSet(this.named, slot.slice(1), value, next)
          : whileSet(this.variables, slot.slice(1), value, next);
    }, rest);
    return bindAll();
  }
}

const timesIn = (slots: readonly Slot[], slot: Slot): number => slots.filter((other) => other === slot).length;

function whileSet<Value>(bindings: Map<string, Value>, name: string, value: Value, rest: () => boolean): boolean {
  bindings.set(name, value);
  const isDone = rest();
  bindings.delete(name);
  return isDone;
}
