import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { Span, TreeData, TreeNodeData } from '../../../server/src/protocol/views';
import { IconButton } from '../common/IconButton';
import { moveForKey } from '../common/keys';
import { SCROLL_BAR_WIDTH } from '../common/scrolling';
import { ZoomButtons } from '../common/ZoomButtons';
import { useDragToPan } from '../hooks/useDragToPan';
import { useRovingFocus } from '../hooks/useRovingFocus';
import { useSize } from '../hooks/useSize';
import { useSubject, useSubjectState } from '../hooks/useSubject';
import { useZoom } from '../hooks/useZoom';
import { layOutTree, wordsOf } from './layout';
import { labelMeasurer } from './measureLabels';
import { moveInTree, nodeKeys } from './navigation';
import { TreeDrawing } from './TreeDrawing';

/** Below this, labels are hard to read: a larger tree scrolls until the user asks to fit it. */
const LEAST_READABLE_SCALE = 0.75;
/** As `.pane` in views.css. */
const MOST_SHARE_OF_WINDOW = 0.55;

interface Props {
  tree: TreeData;
  title: string;
  /** Its pane has a height of its own, instead of growing with the tree. */
  fillsHeight?: boolean;
  /** The phrases over these words are marked. */
  markedSpan?: Span | null;
  onActivate: (node: TreeNodeData) => void;
}

/** A tree to explore: select, fold, zoom and pan. */
export function TreeFigure({ tree, title, fillsHeight, markedSpan, onActivate }: Props): JSX.Element {
  const subject = useSubject(useMemo(() => wordsOf(tree), [tree]));
  const keys = useMemo(() => nodeKeys(tree), [tree]);
  const [foldedKeys, setFoldedKeys] = useSubjectState<readonly string[] | null>(subject, null);
  const [selectedKey, setSelectedKey] = useSubjectState<string | null>(subject, null);
  const folded = useMemo(() => new Set(foldedKeys?.map((key) => keys.indexOf(key))), [keys, foldedKeys]);
  const layout = useMemo(() => layOutTree(tree, folded, labelMeasurer()), [tree, folded]);
  const selected = layout.nodes.find(({ index }) => keys[index] === selectedKey);
  const cursor = selected ?? layout.nodes.at(0);

  const pane = useRovingFocus(selected && `${selectedKey} ${folded.has(selected.index)}`);
  const size = useSize(pane);
  const height = fillsHeight ? size.height : window.innerHeight * MOST_SHARE_OF_WINDOW;
  const fit = Math.min(
    (size.width - SCROLL_BAR_WIDTH) / layout.width,
    (height - SCROLL_BAR_WIDTH) / layout.height,
    fillsHeight ? 1.4 : 1.1,
  );
  const zoom = useZoom(pane, { fit: Math.max(fit, 0.01), initial: Math.max(fit, LEAST_READABLE_SCALE) });
  useDragToPan(pane);
  // A tree wider than its pane opens at its first word, where reading starts.
  useLayoutEffect(() => {
    pane.current?.scrollTo(layout.rightToLeft ? pane.current.scrollWidth : 0, 0);
  }, [subject]);

  const canFold = (index: number): boolean => tree[index + 1]?.parent === index;

  function toggleFold(index: number): void {
    if (!canFold(index)) return;
    const others = (foldedKeys ?? []).filter((key) => key !== keys[index]);
    setFoldedKeys(folded.has(index) ? others : [...others, keys[index]]);
  }

  function activate(index: number): void {
    setSelectedKey(keys[index]);
    onActivate(tree[index]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!cursor) return;
    const move = moveForKey(event, layout.rightToLeft);
    if (move) setSelectedKey(keys[moveInTree(layout, cursor, move).index]);
    else if (event.key === 'Enter') activate(cursor.index);
    else if (event.key === ' ') toggleFold(cursor.index);
    else if (event.key === 'Escape') setSelectedKey(null);
    else return;
    event.preventDefault();
  }

  const withNode = (act: (index: number) => void) => (event: MouseEvent) => {
    const index = (event.target as Element).closest<SVGElement>('[data-node]')?.dataset.node;
    if (index !== undefined) act(Number(index));
  };
  const isFolded = selected !== undefined && folded.has(selected.index);

  return (
    <div class="figure tree-figure">
      <div class="toolbar">
        <h2>{title}</h2>
        <div class="button-group">
          <IconButton
            icon={isFolded ? 'unfold' : 'fold'}
            label={isFolded ? 'Unfold the selected phrase' : 'Fold the selected phrase'}
            disabled={!selected || !canFold(selected.index)}
            onClick={() => selected && toggleFold(selected.index)}
          />
          <ZoomButtons zoom={zoom} figure="tree" />
        </div>
      </div>
      <div
        ref={pane}
        class="pane"
        onKeyDown={onKeyDown}
        onWheel={zoom.onWheel}
        onClick={withNode(activate)}
        onDblClick={withNode(toggleFold)}
      >
        <div class="pane-content">
          <TreeDrawing {...{ tree, layout, cursor, selected, markedSpan }} scale={zoom.scale} />
        </div>
      </div>
    </div>
  );
}
