import { useContext, useLayoutEffect } from 'preact/hooks';
import { historyStepForKey } from '../common/keys';
import { DocumentContext, SendContext } from '../shell/host';

/** Outside a text box, the usual keys undo and redo in the document. */
export function useUndoKeys(): void {
  const send = useContext(SendContext);
  const { canEdit } = useContext(DocumentContext);
  useLayoutEffect(() => {
    if (!canEdit) return undefined;
    const onKeyDown = (event: KeyboardEvent): void => {
      const type = historyStepForKey(event);
      if (!type || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      // VS Code listens on the window, and would run its own Undo as well.
      event.stopPropagation();
      send?.({ type });
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [canEdit]);
}
