import type { FlatTree } from './flat-tree';
import type { TextTest } from './text-test';
import type { Capture, Condition, Description, NodePattern, TreePattern } from './tree-pattern';

/** In a smaller tree, working an answer out again costs less than keeping it. */
const LARGE_TREE = 250;

const [UNKNOWN, NO, YES] = [0, 1, 2];

type Test = (node: number) => boolean;

/** Calls `rest` for each way to match at a node, with the names bound, until `rest` is content. */
type Search = (node: number, rest: () => boolean) => boolean;

interface Compiled {
  search: Search;
  /** Present where it binds nothing, so that one way to match is as good as another. */
  test?: Test;
  /** It depends on what has been bound. */
  refers: boolean;
}

const content = (): boolean => true;

function ofTest(test: Test, refers: boolean): Compiled {
  return { test, refers, search: (node, rest) => test(node) && rest() };
}

function both(first: Compiled, second: Compiled): Compiled {
  const [refers, a, b] = [first.refers || second.refers, first.test, second.test];
  if (a && b) return ofTest((node) => a(node) && b(node), refers);
  return { refers, search: (node, rest) => first.search(node, () => second.search(node, rest)) };
}

function either(first: Compiled, second: Compiled): Compiled {
  const [refers, a, b] = [first.refers || second.refers, first.test, second.test];
  if (a && b) return ofTest((node) => a(node) || b(node), refers);
  return { refers, search: (node, rest) => first.search(node, rest) || second.search(node, rest) };
}

/** Backtracks only over the names that someone reads. It recurses on the pattern, never on the tree. */
export class TreeMatcher {
  /** While `accept` runs: the nodes by name, and the text of each variable. */
  readonly named = new Map<string, number>();
  readonly variables = new Map<string, string>();
  private tree!: FlatTree;
  /** What is known about a large tree, by the part of the pattern that asked. */
  private readonly known = new Map<object, Uint8Array>();
  private readonly labelAnswers: number[][] = [];
  private readonly wanted: ReadonlySet<string>;
  private readonly search: Search;

  constructor({ root, referred }: TreePattern, wantedNames: Iterable<string> = []) {
    this.wanted = new Set([...referred, ...wantedNames]);
    this.search = this.compileNode(root).search;
  }

  /** Also after a change to the same tree. */
  enter(tree: FlatTree): void {
    if (tree.names !== this.tree?.names) for (const answers of this.labelAnswers) answers.length = 0;
    this.tree = tree;
    if (this.known.size > 0) this.known.clear();
  }

  matchesAt(node: number, accept = content): boolean {
    return this.search(node, accept);
  }

  private compileNode({ description, isNegated, name, captures = [], condition }: NodePattern): Compiled {
    const fits = this.compileDescription(description);
    let compiled = ofTest(isNegated ? (node) => !fits(node) : fits, 'name' in description);
    for (const capture of captures) compiled = both(compiled, this.capturing(capture));
    if (name !== undefined && this.wanted.has(name)) compiled = both(compiled, this.naming(name));
    return condition ? both(compiled, this.compileCondition(condition)) : compiled;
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

  /** Each distinct label of a file is tested once. */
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

  private compileCondition(condition: Condition): Compiled {
    switch (condition.kind) {
      case 'relation':
        return this.compileRelation(condition);
      case 'all':
      case 'any':
        return condition.parts
          .map((part) => this.compileCondition(part))
          .reduce(condition.kind === 'all' ? both : either);
      case 'not': {
        const { search, refers } = this.compileCondition(condition.part);
        return ofTest((node) => !search(node, content), refers);
      }
      case 'optional': {
        const { search, test, refers } = this.compileCondition(condition.part);
        if (test) return ofTest(content, false);
        return { refers, search: (node, rest) => (search(node, content) ? search(node, rest) : rest()) };
      }
    }
  }

  private compileRelation(condition: Extract<Condition, { kind: 'relation' }>): Compiled {
    const { some, spread } = condition.relation;
    const { search, test, refers } = this.compileNode(condition.target);
    if (!test) return { refers, search: (node, rest) => some(this.tree, node, (other) => search(other, rest)) };
    if (refers) return ofTest((node) => some(this.tree, node, test), true);
    return ofTest((node) => {
      const { tree, known } = this;
      if (tree.end.length < LARGE_TREE) return some(tree, node, test);
      let answers = known.get(condition);
      if (!answers) {
        answers = spread?.(tree, test).map((holds) => (holds ? YES : NO)) ?? new Uint8Array(tree.end.length);
        known.set(condition, answers);
      }
      if (answers[node] === UNKNOWN) answers[node] = some(tree, node, test) ? YES : NO;
      return answers[node] === YES;
    }, false);
  }
}

function whileSet<Value>(bindings: Map<string, Value>, name: string, value: Value, rest: () => boolean): boolean {
  bindings.set(name, value);
  const isDone = rest();
  bindings.delete(name);
  return isDone;
}
