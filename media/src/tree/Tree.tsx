import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import { counted } from '../../../server/src/protocol/numbers';
import type { ComparisonView, TreeView } from '../../../server/src/protocol/sentence-views';
import { IconButton } from '../common/IconButton';
import { Notice } from '../common/Notice';
import { DocumentContext, SendContext } from '../shell/host';
import { Comparison } from './Comparison';
import { wordsOf } from './layout';
import { TreeFigure } from './TreeFigure';

/** A document's tree, alone or beside the parser's. */
export function Tree({ view }: { view: TreeView | ComparisonView }): JSX.Element {
  const send = useContext(SendContext);
  const { canEdit, refusal } = useContext(DocumentContext);
  const isComparing = view.kind === 'comparison';
  const tree = isComparing ? view.written : view.tree;
  const hasText = send !== null && tree.at(0)?.range !== undefined;
  const isEditable = hasText && canEdit && !isComparing;

  // Switching replaces the toolbar, with the toggle that was just pressed.
  const section = useRef<HTMLElement | null>(null);
  const hadFocus = document.hasFocus() && section.current?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (hadFocus) section.current?.querySelector<HTMLElement>('.compare-toggle button')?.focus();
  }, [isComparing]);

  const tools = hasText && (
    <span class="compare-toggle">
      <IconButton
        icon="compare"
        label="Compare with parser"
        text="Compare"
        pressed={isComparing}
        onClick={() => send({ type: 'compare', isOn: !isComparing })}
      />
    </span>
  );

  return (
    <section
      ref={section}
      class={`view view-${view.kind}`}
      data-view={view.kind}
      aria-label={isComparing ? 'Comparison' : 'Tree'}
    >
      {isComparing ? (
        <Comparison view={view} tools={tools} />
      ) : (
        <TreeFigure
          {...{ tree, isEditable, tools }}
          title={counted(wordsOf(tree).length, 'word')}
          exportRole="main"
          fillsHeight
        />
      )}
      {!isComparing && !isEditable && (
        <p class="hint">
          {hasText && 'Click a node to select its text. '}
          Double-click a phrase, or press Space, to fold it.
        </p>
      )}
      <div class="refusal" role="alert">
        {refusal && <Notice severity="warning">{refusal}</Notice>}
      </div>
    </section>
  );
}
