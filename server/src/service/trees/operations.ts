import { bareLabel, isWrapperLabel } from '../../core/corpus/clean-trees';
import { quote } from '../../core/formats/problem';
import { UserError } from '../../core/util/errors';
import { withIndices } from '../../protocol/label-indices';
import { indexInParent, isTag, newPhrase, spliceChildren, type EditableNode } from './editable';

// Each operation changes a run of sister nodes in place, and gives the nodes to select afterwards.

type Run = EditableNode[];

export const nameOfNode = (node: EditableNode): string => (node.label === '' ? 'the outer brackets' : node.label);

function checkLabel(label: string): void {
  if (label === '') throw new UserError('A label cannot be empty.');
  if (/[\s()]/.test(label)) throw new UserError(`A label cannot hold a space or a bracket, as ${quote(label)} does.`);
}

function onlyPhrase(run: Run, verb: string): EditableNode {
  if (run.length > 1) throw new UserError(`Select one node to ${verb}.`);
  if (run[0].kind !== 'phrase')
    throw new UserError(`${quote(run[0].label)} is a word without a node of its own. Wrap it first.`);
  return run[0];
}

/** Removes a run from the tree, along with the ancestors below `kept` that become empty. */
function detach(run: Run, kept: EditableNode): void {
  let parent = run[0].parent!;
  spliceChildren(parent, indexInParent(run[0]), run.length);
  for (; parent !== kept && parent.children.length === 0; parent = parent.parent!)
    spliceChildren(parent.parent!, indexInParent(parent), 1);
}

/** Changes a node's label. The node keeps its `indices`, unless the new label has others. */
export function relabel(run: Run, label: string, indices: readonly string[]): Run {
  checkLabel(label);
  onlyPhrase(run, 'relabel').label = withIndices(label, indices);
  return run;
}

export function wrap(run: Run, label: string): Run {
  checkLabel(label);
  const { parent } = run[0];
  if (!parent && run[0].label === '') return wrap(run[0].children, label);
  const index = parent ? indexInParent(run[0]) : 0;
  const node = newPhrase(label, run);
  if (parent) spliceChildren(parent, index, run.length, [node]);
  return [node];
}

export function unwrap(run: Run): Run {
  const node = onlyPhrase(run, 'unwrap');
  if (isTag(node))
    throw new UserError(`${node.label} is the tag of ${quote(node.children[0].label)}. Select a phrase to unwrap.`);
  const { parent, children } = node;
  if (!parent) {
    if (children.length !== 1) throw new UserError('The top node holds the tree together, so it cannot be unwrapped.');
    children[0].parent = undefined;
    return children;
  }
  if (children.length === 0 && parent.children.length === 1)
    throw new UserError(`That would leave ${nameOfNode(parent)} empty.`);
  spliceChildren(parent, indexInParent(node), 1, children);
  return children.length > 0 ? children : [parent];
}

/** Moves a run under `target`. `index` is its position among the target's children before the move. */
export function attach(run: Run, target: EditableNode, index: number): Run {
  const following = target.children.slice(index);
  detach(run, target);
  const next = target.children.findIndex((child) => following.includes(child));
  spliceChildren(target, next < 0 ? target.children.length : next, 0, run);
  return run;
}

export function raise(run: Run): Run {
  const { parent } = run[0];
  if (!parent?.parent) throw new UserError('There is no higher node to attach to.');
  const isLast = parent.children.at(-1) === run.at(-1);
  if (!isLast && parent.children[0] !== run[0]) {
    throw new UserError(
      `That would change the order of the words. Select through to the start or the end of ${nameOfNode(parent)}.`,
    );
  }
  return attach(run, parent.parent, indexInParent(parent) + Number(isLast));
}

export function lower(run: Run, side?: 'before' | 'after'): Run {
  const phraseAt = (node: EditableNode, step: number): EditableNode | undefined => {
    const sister = node.parent?.children[indexInParent(node) + step];
    return sister?.kind === 'phrase' && !isTag(sister) ? sister : undefined;
  };
  const before = side === 'after' ? undefined : phraseAt(run[0], -1);
  if (before) return attach(run, before, before.children.length);
  const after = side === 'before' ? undefined : phraseAt(run[run.length - 1], 1);
  if (after) return attach(run, after, 0);
  throw new UserError(
    `There is no sister phrase ${side ? `just ${side} it` : 'next to it'} to attach to. Wrap makes one.`,
  );
}

/** If one half of a split phrase holds only a phrase of the same category, returns that child in its place. */
function withoutRepeatedCategory(node: EditableNode): EditableNode {
  const [only] = node.children;
  const isRepeated =
    node.children.length === 1 && !isTag(node) && !isTag(only) && bareLabel(only.label) === bareLabel(node.label);
  return isRepeated ? only : node;
}

/** Splits a tree in two, so that the second starts with the run. Every phrase that is cut appears in both trees. */
export function split([start]: Run): [EditableNode, EditableNode] {
  let node = start;
  while (node.parent && indexInParent(node) === 0) node = node.parent;
  if (!node.parent)
    throw new UserError('The sentence already starts here. Select the first word of the second sentence.');
  let [index, carried]: [number, Run] = [indexInParent(node), []];
  for (let cut = node.parent; ;) {
    const moved = [...carried, ...spliceChildren(cut, index, cut.children.length)];
    const [first, second, above] = [
      withoutRepeatedCategory(cut),
      withoutRepeatedCategory(newPhrase(cut.label, moved, cut.origin)),
      cut.parent,
    ];
    if (!above) {
      first.parent = second.parent = undefined;
      return [first, second];
    }
    index = indexInParent(cut) + 1;
    spliceChildren(above, index - 1, 1, [first]);
    [cut, carried] = [above, [second]];
  }
}

const TRACE_INDEX = /(?<=[*0]-)\d+$/g;
const LABEL_INDEX = /(?<=.[-=])\d+(?=[-=]|$)/g;

/** Raises the indices of `later` above those of `earlier`, so that each trace keeps its antecedent in a joined tree. */
export function separateIndices(earlier: readonly EditableNode[], later: readonly EditableNode[]): void {
  const patternOf = (node: EditableNode): RegExp | undefined =>
    node.kind === 'silent' ? TRACE_INDEX : node.kind === 'phrase' ? LABEL_INDEX : undefined;
  const indicesOf = (nodes: readonly EditableNode[]): number[] =>
    nodes.flatMap((node) => (patternOf(node) && node.label.match(patternOf(node)!)) ?? []).map(Number);
  const taken = indicesOf(earlier);
  if (!indicesOf(later).some((index) => taken.includes(index))) return;
  const highest = taken.reduce((a, b) => Math.max(a, b));
  for (const node of later) {
    const pattern = patternOf(node);
    if (pattern)
      node.label = node.label.replace(pattern, (index) => String(Number(index) + highest + Number(taken.includes(0))));
  }
}

/**
 * Joins two trees as sisters: under their wrapper if they have one, or else under a new node with the first tree's
 * category.
 */
export function join(first: EditableNode, second: EditableNode): Run {
  const isWrapper = (root: EditableNode): boolean =>
    isWrapperLabel(root.label) && !isTag(root) && root.children.length > 0;
  const held = (root: EditableNode): Run => (isWrapper(root) ? root.children : [root]);
  const [run, wrapper] = [[...held(first), ...held(second)], [first, second].find(isWrapper)];
  newPhrase(wrapper?.label ?? bareLabel(first.label), run, wrapper === first ? first.origin : undefined);
  return run;
}
