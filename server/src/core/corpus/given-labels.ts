import { append } from '../util/names';
import { fold, isPreterminal, phrase, type GivenBracket, type Tree } from './tree';

/**
 * Restores the given labels in a tree that was parsed around given brackets. Working bottom up, each node takes the
 * label of the innermost unused bracket over its words, if the node `meets` that bracket.
 */
export function withGivenLabels(
  tree: Tree,
  brackets: readonly GivenBracket[],
  meets: (label: string, bracket: GivenBracket) => boolean,
  tagsArePhrases = false,
): Tree {
  const free = new Map<string, GivenBracket[]>();
  for (const bracket of brackets) append(free, `${bracket.start} ${bracket.end}`, bracket);
  let end = 0;
  return fold<{ node: Tree; start: number }>(tree, (node, below) => {
    if (node.kind !== 'phrase') return { node, start: end++ };
    const start = below.at(0)?.start ?? end;
    const candidates = (tagsArePhrases || !isPreterminal(node) ? free.get(`${start} ${end}`) : undefined) ?? [];
    const met =
      candidates.length > 0 && meets(node.label, candidates[candidates.length - 1]) ? candidates.pop() : undefined;
    const children = below.map((child) => child.node);
    return { node: phrase(met?.label ?? node.label, children), start };
  }).node;
}
