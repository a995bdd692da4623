import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import type { HistoryStep } from '../../../../server/src/protocol/panel';
import type { TreeData } from '../../../../server/src/protocol/sentence-views';
import type { Range } from '../../../../server/src/protocol/text';
import type { TreeEdit } from '../../../../server/src/protocol/tree-edits';
import { historyStepForKey } from '../../common/keys';
import { useHostMessage } from '../../hooks/useHostMessage';
import { DocumentContext, SendContext } from '../../shell/host';

/** The queued edits are dropped after this long without an answer. */
const ANSWER_TIMEOUT_MS = 2000;

export interface EditQueue {
  /** An edit has been sent, so the ranges of the current tree are stale. */
  isWaiting: boolean;
  add: (edit: TreeEdit) => void;
}

/** Sends one edit at a time, each for the `range` that is selected once the one before has been applied. */
export function useEditQueue(tree: TreeData, range: Range | null): EditQueue {
  const send = useContext(SendContext);
  const { selection } = useContext(DocumentContext);
  const [queue, setQueue] = useState<(TreeEdit | HistoryStep)[]>([]);
  const [editedTree, setEditedTree] = useState<TreeData | null>(null);

  function giveUp(): void {
    // A queued undo was meant for an edit that is now dropped, but a save is still wanted.
    setQueue((dropped) => dropped.filter((each) => each === 'save'));
    setEditedTree(null);
  }

  useHostMessage((message) => {
    if (editedTree && message.type === 'status' && (message.status.refusal || message.status.error)) giveUp();
  });
  useLayoutEffect(() => {
    if (selection && editedTree && tree !== editedTree) setEditedTree(null);
  }, [selection]);
  useLayoutEffect(() => {
    const timer = editedTree ? setTimeout(giveUp, ANSWER_TIMEOUT_MS) : undefined;
    return () => clearTimeout(timer);
  }, [editedTree]);
  useLayoutEffect(() => {
    if (editedTree || queue.length === 0) return;
    const [edit, ...later] = queue;
    if (typeof edit === 'string') {
      send?.({ type: edit });
      return setQueue(later);
    }
    const editedRange = range ?? (edit.kind === 'join' ? tree[0].range : undefined);
    if (!editedRange) return giveUp();
    send?.({ type: 'editTree', range: editedRange, edit });
    setQueue(later);
    setEditedTree(tree);
  }, [queue, editedTree]);
  // Undo, redo and save must not overtake the edits that still wait here.
  useLayoutEffect(() => {
    if (queue.length === 0) return undefined;
    function hold(event: KeyboardEvent): void {
      const step = historyStepForKey(event);
      if (!step || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      event.stopPropagation();
      setQueue((earlier) => [...earlier, step]);
    }
    document.addEventListener('keydown', hold, true);
    return () => document.removeEventListener('keydown', hold, true);
  }, [queue.length === 0]);

  return { isWaiting: editedTree !== null, add: (edit) => setQueue((earlier) => [...earlier, edit]) };
}
