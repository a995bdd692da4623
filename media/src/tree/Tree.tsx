import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { counted } from '../../../server/src/protocol/numbers';
import type { TreeNodeData, TreeView } from '../../../server/src/protocol/views';
import { SendContext } from '../shell/host';
import { wordsOf } from './layout';
import { TreeFigure } from './TreeFigure';

export function Tree({ view }: { view: TreeView }): JSX.Element {
  const send = useContext(SendContext);

  function selectText({ range }: TreeNodeData): void {
    if (range) send?.({ type: 'selectRange', range });
  }

  return (
    <section class="view view-tree" aria-label="Tree">
      <TreeFigure
        tree={view.tree}
        title={counted(wordsOf(view.tree).length, 'word')}
        fillsHeight
        onActivate={selectText}
      />
      <p class="hint">
        {send && view.tree[0]?.range && 'Click a node to select its text. '}
        Double-click a phrase, or press Space, to fold it.
      </p>
    </section>
  );
}
