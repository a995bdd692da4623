import {
  copyOf,
  dominatesOrIs,
  fillPhrase,
  indexOf,
  insertChild,
  replaceChildren,
  type SpacedNode,
} from '../../corpus/spaced-tree';
import { UserError } from '../../util/errors';

/** The nodes and variables that a match has bound. */
export interface Bindings {
  nodes: Map<string, SpacedNode>;
  variables: ReadonlyMap<string, string>;
}

/** A tree written in an edit. `foot` is the node under which `createSubtree` puts the nodes. */
export interface Template {
  root: SpacedNode;
  names: ReadonlyMap<SpacedNode, string>;
  foot?: SpacedNode;
}

/** A position beside the named node, or as its nth child, counted from 1, or from -1 for the last. */
export interface Destination {
  place: 'before' | 'after' | number;
  name: string;
}

export type Operation = (
  | { kind: 'relabel'; name: string; newLabel: (label: string, bindings: Bindings) => string }
  | { kind: 'delete' | 'prune'; names: string[] }
  | { kind: 'excise'; top: string; bottom: string }
  | { kind: 'insert'; source: string | Template; to: Destination }
  | { kind: 'replace'; name: string; source: string | Template }
  | { kind: 'move'; name: string; to: Destination }
  | { kind: 'createSubtree'; template: Template; first: string; last: string }
) & {
  /** The operation is skipped unless all the names in `needs` are bound, and none of those in `forbids` is. */
  needs: string[];
  forbids: string[];
};

/** The edit cannot be made at this match. */
export class SurgeryError extends UserError {}

function instantiate({ root, names, foot }: Template, { nodes }: Bindings): { root: SpacedNode; foot: SpacedNode } {
  let copiedFoot: SpacedNode | undefined;
  const copy = copyOf(root, (from, made) => {
    if (names.has(from)) nodes.set(names.get(from)!, made);
    if (from === foot) copiedFoot = made;
  });
  return { root: copy, foot: copiedFoot ?? copy };
}

function remove(node: SpacedNode): void {
  if (node.parent) replaceChildren(node.parent, indexOf(node), 1, []);
}

/**
 * Performs one operation under `holder`. Its only child is the tree's root, and it has none once the tree is deleted.
 */
export function operate(holder: SpacedNode, operation: Operation, bindings: Bindings): void {
  const { nodes } = bindings;
  if (operation.needs.some((name) => !nodes.has(name)) || operation.forbids.some((name) => nodes.has(name))) return;

  function attached(name: string): SpacedNode {
    const node = nodes.get(name)!;
    if (!dominatesOrIs(holder, node)) throw new SurgeryError(`“${name}” is no longer in the tree`);
    return node;
  }
  function made(source: string | Template): SpacedNode {
    return typeof source === 'string' ? copyOf(nodes.get(source)!) : instantiate(source, bindings).root;
  }
  function put(node: SpacedNode, { place, name }: Destination): void {
    const anchor = attached(name);
    if (typeof place === 'string')
      return insertChild(anchor.parent!, indexOf(anchor) + Number(place === 'after'), node);
    if (anchor.kind !== 'phrase') throw new SurgeryError(`“${name}” is a word, which can have no children`);
    const index = place > 0 ? place - 1 : anchor.children.length + 1 + place;
    if (index < 0 || index > anchor.children.length)
      throw new SurgeryError(`“${name}” has too few children for position ${place}`);
    insertChild(anchor, index, node);
  }

  switch (operation.kind) {
    case 'relabel': {
      const node = nodes.get(operation.name)!;
      node.label = operation.newLabel(node.label, bindings);
      return;
    }
    case 'delete':
    case 'prune':
      for (let node of operation.names.flatMap((name) => nodes.get(name) ?? [])) {
        while (operation.kind === 'prune' && node.parent?.parent && node.parent.children.length === 1)
          node = node.parent;
        remove(node);
      }
      return;
    case 'excise': {
      const [top, bottom] = [attached(operation.top), attached(operation.bottom)];
      if (!dominatesOrIs(top, bottom))
        throw new SurgeryError(`“${operation.top}” does not dominate “${operation.bottom}”`);
      return replaceChildren(top.parent!, indexOf(top), 1, bottom.children.splice(0));
    }
    case 'insert':
      return put(made(operation.source), operation.to);
    case 'replace': {
      const node = attached(operation.name);
      return replaceChildren(node.parent!, indexOf(node), 1, [made(operation.source)]);
    }
    case 'move': {
      const node = nodes.get(operation.name)!;
      if (dominatesOrIs(node, nodes.get(operation.to.name)))
        throw new SurgeryError(`“${operation.name}” cannot move to a place within itself`);
      remove(node);
      return put(node, operation.to);
    }
    case 'createSubtree': {
      const ends = [attached(operation.first), attached(operation.last)];
      const parent = ends[0].parent!;
      if (ends[1].parent !== parent)
        throw new SurgeryError(`“${operation.first}” and “${operation.last}” are not sisters`);
      const [from, to] = ends.map(indexOf).sort((a, b) => a - b);
      const [run, { root, foot }] = [parent.children.slice(from, to + 1), instantiate(operation.template, bindings)];
      replaceChildren(parent, from, run.length, [root]);
      return fillPhrase(foot, run);
    }
  }
}
