import type { TextTest } from '../text-test';
import { NONE, type FlatTree } from './flat-tree';

export interface Relation {
  /** Calls `take` for each node that `node` is related to, until it returns true. */
  some: (tree: FlatTree, node: number, take: (other: number) => boolean) => boolean;
  /**
   * Returns, for each node, whether it is related to any target. It takes linear time, where calling `some` for each
   * node would take quadratic time.
   */
  spread?: (tree: FlatTree, isTarget: (node: number) => boolean) => Uint8Array;
}

/** A function from a node to one related node, or to `NONE`. */
type Step = (tree: FlatTree, node: number) => number;

const parent: Step = (tree, node) => tree.parent[node];
const firstChild: Step = ({ end }, node) => (end[node] > node + 1 ? node + 1 : NONE);
const lastChild: Step = (tree, node) => tree.lastChild[node];
const onlyChild: Step = (tree, node) => (tree.lastChild[node] === node + 1 ? node + 1 : NONE);
const leftSister: Step = (tree, node) => tree.leftSister[node];
const rightSister: Step = (tree, node) => (tree.parent[tree.end[node]] === tree.parent[node] ? tree.end[node] : NONE);

/** The highest node that starts where this one ends. */
const following: Step = ({ end }, node) => (end[node] < end.length ? end[node] : NONE);

const preceding: Step = (tree, node) => {
  while (node !== NONE && tree.leftSister[node] === NONE) node = tree.parent[node];
  return node === NONE ? NONE : tree.leftSister[node];
};

/** Steps to the child at `position`, counted from 1, or from -1 for the last. */
function nthChild(position: number): Step {
  const [first, next] = position > 0 ? [firstChild, rightSister] : [lastChild, leftSister];
  return (tree, node) => {
    let child = first(tree, node);
    for (let left = Math.abs(position) - 1; left > 0 && child !== NONE; left--) child = next(tree, child);
    return child;
  };
}

function nthLeaf(position: number): Step {
  return ({ end }, node) => {
    let left = Math.abs(position);
    for (let at = position > 0 ? node + 1 : end[node] - 1; at > node && at < end[node]; at += Math.sign(position))
      if (end[at] === at + 1 && --left === 0) return at;
    return NONE;
  };
}

/** Steps to the parent, but only from the child that `down` leads to. */
function upFrom(down: Step): Step {
  return (tree, node) => (node > 0 && down(tree, tree.parent[node]) === node ? tree.parent[node] : NONE);
}

function once(step: Step): Relation {
  return {
    some(tree, node, take) {
      const other = step(tree, node);
      return other !== NONE && take(other);
    },
  };
}

function repeated(first: Step, next = first): Relation {
  return {
    some(tree, node, take) {
      for (let other = first(tree, node); other !== NONE; other = next(tree, other)) if (take(other)) return true;
      return false;
    },
  };
}

function between(from: number, to: number, take: (node: number) => boolean): boolean {
  for (let node = from; node < to; node++) if (take(node)) return true;
  return false;
}

const children = repeated(firstChild, rightSister);
const leftSisters = repeated(leftSister);
const rightSisters = repeated(rightSister);
const justAfter = repeated(following, firstChild);
const justBefore = repeated(preceding, lastChild);

const descendants: Relation = {
  some: ({ end }, node, take) => between(node + 1, end[node], take),
  spread(tree, isTarget) {
    const holds = new Uint8Array(tree.end.length);
    for (let node = holds.length - 1; node > 0; node--) if (holds[node] || isTarget(node)) holds[tree.parent[node]] = 1;
    return holds;
  },
};

const ancestors: Relation = {
  ...repeated(parent),
  spread(tree, isTarget) {
    const holds = new Uint8Array(tree.end.length);
    for (let node = 1; node < holds.length; node++)
      if (holds[tree.parent[node]] || isTarget(tree.parent[node])) holds[node] = 1;
    return holds;
  },
};

const later: Relation = {
  some: ({ end }, node, take) => between(end[node], end.length, take),
  spread({ end }, isTarget) {
    const last = end.findLastIndex((_, node) => isTarget(node));
    return Uint8Array.from(end, (after) => Number(after <= last));
  },
};

const earlier: Relation = {
  some: ({ end }, node, take) => between(0, node, (other) => end[other] <= node && take(other)),
  spread({ end }, isTarget) {
    const soonest = end.reduce((min, after, node) => (after < min && isTarget(node) ? after : min), Infinity);
    return Uint8Array.from(end, (_, node) => Number(node >= soonest));
  },
};

export const ANYWHERE: Relation = {
  some: ({ end }, _, take) => between(0, end.length, take),
  spread: ({ end }, isTarget) => new Uint8Array(end.length).fill(Number(between(0, end.length, isTarget))),
};

/** The relations, by Tregex symbol. Each leads from the node on its left to the nodes that may stand on its right. */
export const RELATIONS: ReadonlyMap<string, Relation> = new Map<string, Relation>([
  ['<', children],
  ['>', once(parent)],
  ['<<', descendants],
  ['>>', ancestors],
  ['<,', once(firstChild)],
  ['>,', once(upFrom(firstChild))],
  ['<-', once(lastChild)],
  ['>-', once(upFrom(lastChild))],
  ['<`', once(lastChild)],
  ['>`', once(upFrom(lastChild))],
  ['<:', once(onlyChild)],
  ['>:', once(upFrom(onlyChild))],
  ['<<,', repeated(firstChild)],
  ['>>,', repeated(upFrom(firstChild))],
  ['<<-', repeated(lastChild)],
  ['>>-', repeated(upFrom(lastChild))],
  ['<<`', repeated(lastChild)],
  ['>>`', repeated(upFrom(lastChild))],
  ['<<:', repeated(onlyChild)],
  ['>>:', repeated(upFrom(onlyChild))],
  ['<<<', { some: ({ end }, node, take) => between(node + 1, end[node], (at) => end[at] === at + 1 && take(at)) }],
  ['.', justAfter],
  [',', justBefore],
  ['..', later],
  [',,', earlier],
  ['$', { some: (tree, node, take) => leftSisters.some(tree, node, take) || rightSisters.some(tree, node, take) }],
  ['$+', once(rightSister)],
  ['$.', once(rightSister)],
  ['$-', once(leftSister)],
  ['$,', once(leftSister)],
  ['$++', rightSisters],
  ['$..', rightSisters],
  ['$--', leftSisters],
  ['$,,', leftSisters],
  ['==', once((_, node) => node)],
  ['<=', { some: (tree, node, take) => take(node) || children.some(tree, node, take) }],
]);

/** Returns a relation with a number, such as `<2`, `>-1` or `<<<3`. */
export function numberedRelation(symbol: '<' | '>' | '<<<', position: number): Relation {
  if (symbol === '<<<') return once(nthLeaf(position));
  return once(symbol === '<' ? nthChild(position) : upFrom(nthChild(position)));
}

/** `<+(VP)`: one step of the relation or several, through nodes whose labels pass the test. */
export function chainedRelation(symbol: string, passes: TextTest): Relation {
  const link = RELATIONS.get(symbol)!;
  return {
    some(tree, node, take) {
      // A set visits what is added during its own iteration.
      const reached = new Set([node]);
      const offer = (other: number): boolean => {
        if (reached.has(other)) return false;
        if (passes(tree.names.all[tree.labels[other]])) reached.add(other);
        return take(other);
      };
      for (const from of reached) if (link.some(tree, from, offer)) return true;
      return false;
    },
  };
}
