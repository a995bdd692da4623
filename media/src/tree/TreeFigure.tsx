import type { ComponentChildren, JSX } from 'preact';
import type { Span, TreeData, TreeNodeData } from '../../../server/src/protocol/sentence-views';
import { IconButton } from '../common/IconButton';
import { moveForKey, plainKey } from '../common/keys';
import { ZoomButtons } from '../common/ZoomButtons';
import { ExportMenu } from '../export/ExportMenu';
import { treeExports } from '../export/treeScene';
import { EditHint } from './editing/EditHint';
import { EditToolbar } from './editing/EditToolbar';
import { LabelInput } from './editing/LabelInput';
import { MovePreview } from './editing/MovePreview';
import { useTreeEditor } from './editing/useTreeEditor';
import { moveInTree } from './navigation';
import { antecedentOf, extendSelection, only, selectBetween } from './runs';
import { nodeOfEvent, TreeDrawing } from './TreeDrawing';
import { useTextTracking } from './useTextTracking';
import { useTreeExplorer, type FitOptions } from './useTreeExplorer';

interface Props extends FitOptions {
  tree: TreeData;
  title: string;
  /** The phrases over these words are marked. */
  markedSpan?: Span | null;
  /** The tree can be edited. This needs a tree whose nodes have ranges. */
  isEditable?: boolean;
  /** More buttons, at the end of the toolbar. */
  tools?: ComponentChildren;
  /** Adds an Export menu. With `secondary`, the view's other menu answers the host's requests for pictures. */
  exportRole?: 'main' | 'secondary';
  onActivate?: (node: TreeNodeData) => void;
  /** Shown under the tree. */
  children?: ComponentChildren;
}

/** A tree to explore: select, fold, zoom and pan. One that comes from a document tracks its text. */
export function TreeFigure(props: Props): JSX.Element {
  const { tree, title, markedSpan, isEditable = false, tools, exportRole, onActivate } = props;
  const explorer = useTreeExplorer(tree, props);
  const { layout, pane, zoom, selection, cursor, folded, canFold, toggleFold } = explorer;
  const choose = useTextTracking(explorer);
  const editor = useTreeEditor(explorer, { isEditable, choose });
  const hasText = tree.at(0)?.range !== undefined;

  function activate(index: number): void {
    choose(only(index));
    onActivate?.(tree[index]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!cursor || editor.takesKey(event)) return;
    const [move, key] = [moveForKey(event, layout.rightToLeft), plainKey(event)];
    if (event.shiftKey && hasText && (move === 'previous' || move === 'next'))
      choose(extendSelection(tree, selection ?? only(cursor.index), move === 'next' ? 1 : -1));
    else if (move) choose(only(moveInTree(layout, cursor, move).index));
    else if (key === 'Enter') activate(cursor.index);
    else if (key === ' ') toggleFold(cursor.index);
    else if (key === 'G') activate(antecedentOf(tree, cursor.index) ?? cursor.index);
    else if (key === 'Escape') explorer.select(null);
    else return;
    event.preventDefault();
  }

  function onClick(event: MouseEvent): void {
    const index = nodeOfEvent(event);
    const link = (event.target as Element).closest<SVGElement>('[data-antecedent]');
    if (editor.takesClick(index)) return;
    if (link) activate(Number(link.dataset.antecedent));
    else if (index === undefined) return;
    else if (event.shiftKey && hasText && selection) choose(selectBetween(tree, selection.anchor, index));
    else activate(index);
  }

  function onDblClick(event: MouseEvent): void {
    const index = nodeOfEvent(event);
    if (index === undefined || event.shiftKey) return;
    if (isEditable && !folded.has(index)) editor.perform('relabel');
    else toggleFold(index);
  }

  const isFolded = selection !== null && folded.has(selection.head);
  const { moving, naming } = editor;

  return (
    <div class="figure tree-figure">
      <div class="toolbar">
        <h2>{title}</h2>
        <div class="button-group">
          <IconButton
            icon={isFolded ? 'unfold' : 'fold'}
            label={`${isFolded ? 'Unfold' : 'Fold'} the selected phrase (Space)`}
            disabled={!selection || !canFold(selection.head)}
            onClick={() => selection && toggleFold(selection.head)}
          />
          <ZoomButtons zoom={zoom} figure="tree" />
          {tools}
          {exportRole && <ExportMenu offers={treeExports(tree, folded)} isSecondary={exportRole === 'secondary'} />}
        </div>
      </div>
      {isEditable && <EditToolbar editor={editor} rightToLeft={layout.rightToLeft} />}
      <div
        ref={pane}
        class="pane"
        {...{ onKeyDown, onClick, onDblClick }}
        onWheel={zoom.onWheel}
        onPointerDown={editor.onPointerDown}
      >
        <div class="pane-content">
          <TreeDrawing
            {...{ tree, layout, cursor, selection, markedSpan, isEditable }}
            scale={zoom.scale}
            targets={moving?.targets}
          >
            {moving && <MovePreview {...{ tree, layout, moving }} />}
          </TreeDrawing>
        </div>
      </div>
      {naming && <LabelInput key={naming.kind} tree={tree} pane={pane} {...naming} />}
      {isEditable && <EditHint tree={tree} editor={editor} />}
      {props.children}
    </div>
  );
}
