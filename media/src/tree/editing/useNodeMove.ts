import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { TreeData } from '../../../../server/src/protocol/sentence-views';
import { moveTargets, type NodeRun } from '../../../../server/src/protocol/tree-edits';
import type { Point } from '../../common/geometry';
import { isActivation, moveForKey, moveInList, plainKey } from '../../common/keys';
import { reveal } from '../../common/scrolling';
import type { TreeExplorer } from '../useTreeExplorer';
import { targetAt } from './aiming';
import type { DragHandlers } from './followDrag';

/** The state of a move of nodes to a new parent. */
export interface Moving {
  tree: TreeData;
  run: NodeRun;
  targets: number[];
  /** The target that a drop would move them into now. */
  aim?: number;
  /** The pointer's position. It is absent in a move by keyboard. */
  pointer?: Point;
}

export interface NodeMove {
  moving: Moving | null;
  startByKey: (run: NodeRun) => void;
  dragHandlers: (run: NodeRun) => DragHandlers;
  /** Handles keys. During a move, all of them go here. */
  onKeyDown: (event: KeyboardEvent) => void;
  /** Ends the move at a node. Any node other than a target cancels it. */
  dropOn: (index: number | undefined) => void;
}

export function useNodeMove(
  { tree, layout, pane, selection }: TreeExplorer,
  onMove: (target: number) => void,
): NodeMove {
  const [state, setState] = useState<Moving | null>(null);
  const moving = state?.tree === tree ? state : null;
  // A drag outlasts the render that started it, and may outlast the tree.
  const latest = useRef({ tree, onMove });
  latest.current = { tree, onMove };

  useLayoutEffect(() => {
    const aimed = moving && !moving.pointer && pane.current?.querySelector(`[data-node="${moving.aim}"]`);
    if (aimed && pane.current) reveal(pane.current, aimed);
  }, [moving]);
  useLayoutEffect(() => setState((old) => (old?.pointer ? old : null)), [selection]);

  function begin(run: NodeRun): Moving {
    const shown = new Set(layout.nodes.map(({ index }) => index));
    return { tree, run, targets: moveTargets(tree, run).filter((index) => shown.has(index)) };
  }

  function drop(move: Moving | null, index: number | undefined): void {
    setState(null);
    if (index !== undefined && move?.tree === latest.current.tree && move.targets.includes(index))
      latest.current.onMove(index);
  }

  function startByKey(run: NodeRun): void {
    const move = begin(run);
    const nearest = move.targets.findLast((index) => index < run.first);
    setState({ ...move, aim: nearest ?? move.targets.at(0) });
  }

  function dragHandlers(run: NodeRun): DragHandlers {
    let move = begin(run);
    return {
      onStart: () => setState(move),
      onMove(pointer) {
        move = { ...move, pointer, aim: targetAt(layout, move.targets, pointer) };
        setState(move);
      },
      onDrop: () => drop(move, move.aim),
      onCancel: () => setState(null),
    };
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [step, key] = [moveForKey(event, layout.rightToLeft), plainKey(event)];
    if (!moving || key === undefined || key === 'Shift') return;
    const { targets, aim = -1 } = moving;
    if (step) setState({ ...moving, aim: targets[moveInList(targets.indexOf(aim), targets.length, step)] });
    else drop(moving, isActivation(event) ? aim : undefined);
    if (key !== 'Tab') event.preventDefault();
  }

  return { moving, startByKey, dragHandlers, onKeyDown, dropOn: (index) => drop(moving, index) };
}
