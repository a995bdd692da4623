import { counted } from '../../../server/src/protocol/numbers';
import type { ComparisonView, TreeData, TreeNodeData } from '../../../server/src/protocol/sentence-views';

export type Difference = NonNullable<TreeNodeData['differs']>;

export const DIFFERENCE_NAMES: Record<Difference, string> = {
  bracket: 'bracket in this tree only',
  label: 'different label',
  tag: 'different tag',
};

const SIDE_NAMES = { written: 'In the file', parsed: 'The parser’s' };

export function sideNames({ names }: ComparisonView): typeof SIDE_NAMES {
  return names ?? SIDE_NAMES;
}

/** Returns the kinds of difference that occur, in the legend's order. */
export function differencesAmong(nodes: TreeData): Difference[] {
  const found = new Set(nodes.map(({ differs }) => differs));
  return (Object.keys(DIFFERENCE_NAMES) as Difference[]).filter((difference) => found.has(difference));
}

export function differencesIn({ written, parsed }: ComparisonView): Difference[] {
  return differencesAmong([...written, ...parsed]);
}

export function summarise(view: ComparisonView): string {
  const {
    brackets: { shared, written, parsed },
    differentTags,
    names,
  } = view;
  if (shared === written && shared === parsed && differentTags === 0) {
    if (differencesIn(view).length > 0) return 'The trees differ only in what bracket F1 does not count.';
    return names ? 'The trees agree.' : 'The parser agrees with this tree.';
  }
  return [
    `${counted(shared, 'bracket')} shared`,
    written > shared && `${written - shared} only in ${names?.written ?? 'the file'}`,
    parsed > shared && `${parsed - shared} only in ${names?.parsed ?? 'the parser’s'}`,
    differentTags > 0 && counted(differentTags, 'different tag'),
  ]
    .filter(Boolean)
    .join(' · ');
}
