import type { JSX } from 'preact';
import type { TreeData } from '../../../../server/src/protocol/views';
import { linePath } from '../../common/geometry';
import { LABEL_HEIGHT, labelBox, type TreeLayout } from '../layout';
import { isInRun } from '../runs';
import type { Moving } from './useNodeMove';

interface Props {
  tree: TreeData;
  layout: TreeLayout;
  moving: Moving;
}

/** The branches that a move would make, drawn to its target or else to the pointer. */
export function MovePreview({ tree, layout, moving: { run, aim, pointer } }: Props): JSX.Element | null {
  const target = layout.nodes.find(({ index }) => index === aim);
  const end = target ? { x: target.x, y: target.y + LABEL_HEIGHT / 2 } : pointer;
  if (!end) return null;
  const moved = layout.nodes.filter(({ index, kind }) => kind !== 'folded-words' && isInRun(tree, run, index));
  return (
    <g class="move-preview" aria-hidden="true">
      <path d={moved.map(({ x, y }) => linePath({ x, y: y - LABEL_HEIGHT / 2 }, end)).join('')} />
      {target && <rect {...labelBox(target)} rx={3} />}
    </g>
  );
}
