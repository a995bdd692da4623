import { walk } from '../../corpus/tree';
import type { LocatedTree } from '../corpus';
import { changeTo, problem, quote, type Fix, type Problem } from '../problem';
import { writeAtom } from './write-trees';

/** The traces that always point to a constituent. A plain `*`, `0` or `*U*` need not. */
const NEEDS_INDEX = /^\*(?:T|ICH|RNR|EXP|PPA)\*$/;

export function emptyNode({ label, range }: LocatedTree): Problem {
  const fixes = (): Fix[] => [{ title: 'Remove the empty node', edits: [{ range, newText: '' }] }];
  return problem('empty-node', range, `${label === '' ? 'These brackets hold' : `${label} holds`} nothing.`, { fixes });
}

export function bareBracket({ label, range }: LocatedTree): Problem {
  const newText = writeAtom(label);
  const fixes = (): Fix[] => [{ title: `Write it as ${newText}`, edits: [{ range, newText }] }];
  return problem(
    'bare-bracket',
    range,
    `Other tools take the bracket in ${quote(label)} for part of the tree. Write ${newText}.`,
    { fixes },
  );
}

/** Reports traces that lack an index, or whose index is on no constituent. */
export function traceProblems(tree: LocatedTree): Problem[] {
  const traces: LocatedTree[] = [];
  const indices = new Set<string>();
  walk(tree, undefined, (node) => {
    if (node.kind === 'silent' && node.label.startsWith('*')) traces.push(node);
    if (node.kind === 'phrase')
      for (const [index] of node.label.matchAll(/(?<=[-=])\d+(?=[-=]|$)/g)) indices.add(index);
    return undefined;
  });
  const indexOf = ({ label }: LocatedTree): string | undefined => /(?<=\*-)\d+$/.exec(label)?.[0];
  const unused = [...indices].filter((index) => !traces.some((trace) => indexOf(trace) === index));

  return traces.flatMap((trace) => {
    const { label, range } = trace;
    const index = indexOf(trace);
    if (index === undefined ? !NEEDS_INDEX.test(label) : indices.has(index)) return [];
    const fixes = (): Fix[] =>
      unused.map((other) => `${label.replace(/-\d+$/, '')}-${other}`).map((other) => changeTo(other, range));
    const message =
      index === undefined
        ? `The trace ${label} has no index.`
        : `No constituent of this tree has the index of ${label}.`;
    return problem('trace-index', range, message, { fixes });
  });
}
