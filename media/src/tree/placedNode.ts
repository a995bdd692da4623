import type { TreeNodeData } from '../../../server/src/protocol/sentence-views';

export interface PlacedNode {
  /** Its place in the tree's data. The words under a triangle have the index of the folded node. */
  index: number;
  kind: TreeNodeData['kind'] | 'folded-words';
  text: string;
  /** A note in small type after the text. `width` includes it. */
  note?: string;
  /** The middle of the label. */
  x: number;
  y: number;
  width: number;
  depth: number;
  parent: PlacedNode | null;
  children: PlacedNode[];
}
