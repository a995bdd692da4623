import type { JSX } from 'preact';
import type { TreeData } from '../../../../server/src/protocol/sentence-views';
import { linePath, type Point } from '../../common/geometry';
import { LABEL_HEIGHT, labelBox, type TreeLayout } from '../layout';
import type { PlacedNode } from '../placedNode';
import { isInRun } from '../runs';
import type { Moving } from './useNodeMove';

interface Props {
  tree: TreeData;
  layout: TreeLayout;
  moving: Moving;
}

/** The middle of the side of a label that faces `other`, so that no line crosses its text. */
function edgeToward({ x, y, width }: PlacedNode, other: Point): Point {
  if (Math.abs(other.y - y) < LABEL_HEIGHT) return { x: x + (Math.sign(other.x - x) * width) / 2, y };
  return { x, y: y + (Math.sign(other.y - y) * LABEL_HEIGHT) / 2 };
}

/** The branches that a move would make, drawn to its target or else to the pointer. */
export function MovePreview({ tree, layout, moving: { run, aim, pointer } }: Props): JSX.Element | null {
  const target = layout.nodes.find(({ index }) => index === aim);
  const end = target ?? pointer;
  if (!end) return null;
  const moved = layout.nodes.filter(({ index, kind }) => kind !== 'folded-words' && isInRun(tree, run, index));
  return (
    <g class="move-preview" aria-hidden="true">
      <path
        d={moved.map((node) => linePath(edgeToward(node, end), target ? edgeToward(target, node) : end)).join('')}
      />
      {target && <rect {...labelBox(target)} rx={3} />}
    </g>
  );
}
