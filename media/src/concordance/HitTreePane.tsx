import type { JSX } from 'preact';
import { useCallback, useMemo } from 'preact/hooks';
import { DocumentContext, ListenContext, SendContext, type Send } from '../shell/host';
import { TreeFigure } from '../tree/TreeFigure';
import type { HitTree } from './useSearch';

/** The tree of the open hit, with the hit selected. A click on a node selects its text. */
export function HitTreePane({ hitTree, title, send }: { hitTree: HitTree; title: string; send: Send }): JSX.Element {
  const inText = useMemo(() => ({ selection: hitTree.range }), [hitTree]);
  const sendForHit = useCallback<Send>(
    (message) => send(message.type === 'selectRange' ? { ...message, type: 'selectInHit' } : message),
    [send],
  );
  return (
    <section class="view view-tree hit-tree" aria-label="Tree of the match">
      <SendContext.Provider value={sendForHit}>
        {/* The host's Export commands are for the list. */}
        <ListenContext.Provider value={null}>
          <DocumentContext.Provider value={inText}>
            <TreeFigure tree={hitTree.tree} title={title} exportRole="secondary" fillsHeight />
          </DocumentContext.Provider>
        </ListenContext.Provider>
      </SendContext.Provider>
    </section>
  );
}
