import type { TreeData } from '../../../../server/src/protocol/sentence-views';
import { childrenOf, isTagNode, moveTargets, type NodeRun } from '../../../../server/src/protocol/tree-edits';

export type Command =
  | 'wrap'
  | 'unwrap'
  | 'relabel'
  | 'raise'
  | 'lowerBefore'
  | 'lowerAfter'
  | 'move'
  | 'split'
  | 'join';

/** Tooltips name the first key. */
const COMMANDS: Record<Command, { name: string; keys: string[] }> = {
  wrap: { name: 'Wrap in a new phrase', keys: ['W'] },
  unwrap: { name: 'Unwrap: remove the bracket', keys: ['U', 'Delete', 'Backspace'] },
  relabel: { name: 'Relabel', keys: ['F2', 'Enter', 'R'] },
  raise: { name: 'Attach higher', keys: ['H'] },
  lowerBefore: { name: 'Attach lower, in the phrase before', keys: ['B'] },
  lowerAfter: { name: 'Attach lower, in the phrase after', keys: ['A'] },
  move: { name: 'Move to another phrase', keys: ['M'] },
  split: { name: 'Split: start a new tree here', keys: ['S'] },
  join: { name: 'Join with the next tree', keys: ['J'] },
};

export function describeCommand(command: Command): string {
  return `${COMMANDS[command].name} (${COMMANDS[command].keys[0]})`;
}

export function commandForKey(key: string): Command | undefined {
  return (Object.keys(COMMANDS) as Command[]).find((command) => COMMANDS[command].keys.includes(key));
}

/**
 * Guesses from the tree's shape which commands are possible, to disable buttons. The server makes the final decision,
 * and explains a refusal.
 */
export function possibleCommands(tree: TreeData, run: NodeRun | null): Record<Command, boolean> {
  const children = childrenOf(tree);
  const isPhrase = (index: number | undefined): boolean =>
    index !== undefined && tree[index].kind === 'phrase' && !isTagNode(tree, children, index);
  const { first, last } = run ?? { first: 0, last: 0 };
  const sisters = children[tree[first].parent] ?? [];
  const [before, after] = [sisters[sisters.indexOf(first) - 1], sisters[sisters.indexOf(last) + 1]];
  return {
    wrap: run !== null,
    unwrap: run !== null && [first, last].some(isPhrase),
    relabel: run !== null && first === last && tree[first].kind === 'phrase',
    raise: tree[first].parent > 0 && (before === undefined || after === undefined),
    lowerBefore: isPhrase(before),
    lowerAfter: isPhrase(after),
    move: run !== null && moveTargets(tree, run).length > 0,
    split: tree[first].start > 0,
    join: true,
  };
}
