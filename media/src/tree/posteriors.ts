import type { TreeNodeData } from '../../../server/src/protocol/sentence-views';

/** A posterior from this value up would be written as 100%, so it is not shown. */
const MIN_CERTAIN_POSTERIOR = 0.995;

/** The small percentage beside the label of a node that is in doubt. */
export function posteriorNote({ posterior }: TreeNodeData): string | undefined {
  if (posterior === undefined || posterior >= MIN_CERTAIN_POSTERIOR) return undefined;
  return posterior < 0.005 ? '<1%' : `${Math.round(posterior * 100)}%`;
}
