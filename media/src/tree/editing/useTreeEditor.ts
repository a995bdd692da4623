import { useEffect, useMemo, useState } from 'preact/hooks';
import type { TreeEdit } from '../../../../server/src/protocol/tree-edits';
import { plainKey } from '../../common/keys';
import { focusCursor } from '../../hooks/useRovingFocus';
import { editedRun, isInRun, only, rangeOf, selectBetween, type NodeSelection } from '../runs';
import { nodeOfEvent } from '../TreeDrawing';
import type { TreeExplorer } from '../useTreeExplorer';
import { leafNear } from './aiming';
import { commandForKey, possibleCommands, type Command } from './commands';
import { followDrag, type DragHandlers } from './followDrag';
import type { Naming } from './LabelInput';
import { useEditQueue } from './useEditQueue';
import { useNodeMove, type Moving } from './useNodeMove';

export interface TreeEditor {
  hasSelection: boolean;
  possible: Partial<Record<Command, boolean>>;
  perform: (command: Command) => void;
  moving: Moving | null;
  naming: Naming | null;
  /** These two return whether the editor has handled the event. */
  takesKey: (event: KeyboardEvent) => boolean;
  takesClick: (index: number | undefined) => boolean;
  onPointerDown: (event: PointerEvent) => void;
}

interface Options {
  isEditable: boolean;
  /** Selects nodes together with their text. */
  choose: (selection: NodeSelection) => void;
}

/** Turns keys, buttons and drags into edits of the selected nodes. */
export function useTreeEditor(explorer: TreeExplorer, { isEditable, choose }: Options): TreeEditor {
  const { tree, layout, pane, selection } = explorer;
  const run = useMemo(
    () => (isEditable && selection ? editedRun(tree, selection) : null),
    [tree, selection, isEditable],
  );
  const possible = useMemo(() => (isEditable ? possibleCommands(tree, run) : {}), [tree, run, isEditable]);
  const range = run && rangeOf(tree, run);
  const queue = useEditQueue(tree, range);
  const move = useNodeMove(explorer, (target) => edit({ kind: 'move', target: tree[target].range! }));
  const [namingKind, setNamingKind] = useState<Naming['kind'] | null>(null);

  // The host takes the focus away to undo, and the node that had it may be gone when it comes back.
  useEffect(() => {
    if (!isEditable) return undefined;
    const refocus = (): void => {
      const focused = document.activeElement;
      if (focused === document.body || pane.current?.contains(focused)) focusCursor(pane.current);
    };
    window.addEventListener('focus', refocus);
    return () => window.removeEventListener('focus', refocus);
  }, [isEditable]);

  function edit(treeEdit: TreeEdit): void {
    explorer.holdScale();
    queue.add(treeEdit);
  }

  function perform(command: Command): void {
    focusCursor(pane.current);
    move.dropOn(undefined);
    if (!run && !queue.isWaiting && command !== 'join') return;
    if (command === 'wrap' || command === 'relabel') setNamingKind(command);
    else if (command === 'lowerBefore') edit({ kind: 'lower', side: 'before' });
    else if (command === 'lowerAfter') edit({ kind: 'lower', side: 'after' });
    else if (command !== 'move') edit({ kind: command });
    else if (run && !queue.isWaiting) move.startByKey(run);
  }

  function takesKey(event: KeyboardEvent): boolean {
    if (move.moving) {
      move.onKeyDown(event);
      return true;
    }
    const command = isEditable && commandForKey(plainKey(event) ?? '');
    // With nothing selected, Enter selects the node that has the focus.
    if (!command || (!run && !queue.isWaiting && command !== 'join')) return false;
    event.preventDefault();
    if (!event.repeat) perform(command);
    return true;
  }

  function takesClick(index: number | undefined): boolean {
    if (move.moving) move.dropOn(index);
    return move.moving !== null;
  }

  function dragToSelect(word: number): DragHandlers {
    let draggedSelection = only(word);
    return {
      onStart: () => explorer.select(draggedSelection),
      onMove(point) {
        const next = selectBetween(tree, word, leafNear(layout, point) ?? word);
        if (next.anchor !== draggedSelection.anchor || next.head !== draggedSelection.head)
          explorer.select((draggedSelection = next));
      },
      onDrop: () => choose(draggedSelection),
      onCancel: () => explorer.select(selection),
    };
  }

  function dragToMove(phrase: number): DragHandlers {
    const movedRun = run && isInRun(tree, run, phrase) ? run : { first: phrase, last: phrase };
    const handlers = move.dragHandlers(movedRun);
    return {
      ...handlers,
      onStart() {
        explorer.select({ anchor: movedRun.first, head: movedRun.last });
        handlers.onStart();
      },
    };
  }

  function onPointerDown(event: PointerEvent): void {
    const index = nodeOfEvent(event);
    if (!isEditable || queue.isWaiting || index === undefined || event.button !== 0 || !pane.current) return;
    followDrag(pane.current, event, tree[index].kind === 'phrase' ? dragToMove(index) : dragToSelect(index));
  }

  function namingOf(kind: Naming['kind']): Naming {
    const current =
      kind === 'relabel' && run?.first === run?.last && !queue.isWaiting ? tree[run?.first ?? -1]?.label : undefined;
    function close(refocuses: boolean): void {
      setNamingKind(null);
      if (refocuses) focusCursor(pane.current);
    }
    return {
      kind,
      node: run?.first,
      range: queue.isWaiting ? null : range,
      current,
      onCancel: close,
      onPick(label) {
        close(true);
        if (label !== current) edit({ kind, label });
      },
    };
  }

  const naming = isEditable && namingKind ? namingOf(namingKind) : null;
  return {
    hasSelection: run !== null,
    possible,
    perform,
    moving: move.moving,
    naming,
    takesKey,
    takesClick,
    onPointerDown,
  };
}
