import type { RefObject } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { TreeData } from '../../../server/src/protocol/sentence-views';
import type { Size } from '../common/geometry';
import { SCROLL_BAR_WIDTH } from '../common/scrolling';
import { useDragToPan } from '../hooks/useDragToPan';
import { useRovingFocus } from '../hooks/useRovingFocus';
import { useSize } from '../hooks/useSize';
import { useSubject, useSubjectState } from '../hooks/useSubject';
import { useZoom, type Zoom } from '../hooks/useZoom';
import { layOutTree, wordsOf, type TreeLayout } from './layout';
import { labelMeasurer } from './measureLabels';
import { nodeKeys } from './navigation';
import type { PlacedNode } from './placedNode';
import { ancestorsOf, type NodeSelection } from './runs';

/** Below this, labels are hard to read: a larger tree scrolls until the user asks to fit it. */
const MIN_READABLE_SCALE = 0.75;
/** This share matches `.pane` in views.css. */
const MAX_SHARE_OF_WINDOW = 0.55;

export interface FitOptions {
  /** The pane has a fixed height, instead of growing with the tree. */
  fillsHeight?: boolean;
  /** Leaves room for a drawing of this size, so that two trees open at the same scale. */
  fitsAlso?: Size;
}

export interface TreeExplorer {
  tree: TreeData;
  layout: TreeLayout;
  pane: RefObject<HTMLDivElement | null>;
  zoom: Zoom;
  /** Stops fitting this sentence to its pane, so that an edit does not resize it. */
  holdScale: () => void;
  selection: NodeSelection | null;
  /** Selects nodes, and unfolds any phrase that hides them. */
  select: (selection: NodeSelection | null) => void;
  /** The node that takes the focus. */
  cursor: PlacedNode | undefined;
  folded: ReadonlySet<number>;
  canFold: (index: number) => boolean;
  toggleFold: (index: number) => void;
}

/** The selection, folds, zoom and scroll of a tree. All of them outlast an edit to it. */
export function useTreeExplorer(tree: TreeData, { fillsHeight, fitsAlso }: FitOptions): TreeExplorer {
  const subject = useSubject(useMemo(() => wordsOf(tree), [tree]));
  const keys = useMemo(() => nodeKeys(tree), [tree]);
  const [foldedKeys, setFoldedKeys] = useSubjectState<readonly string[] | null>(subject, null);
  const [selectedKeys, setSelectedKeys] = useSubjectState<[anchor: string, head: string] | null>(subject, null);
  const [heldScale, setHeldScale] = useSubjectState<number | null>(subject, null);
  const folded = useMemo(() => new Set(foldedKeys?.map((key) => keys.indexOf(key))), [keys, foldedKeys]);
  const layout = useMemo(() => layOutTree(tree, folded, labelMeasurer()), [tree, folded]);

  const head = layout.nodes.find(({ index }) => keys[index] === selectedKeys?.[1]);
  const selection = useMemo(() => {
    if (!head || !selectedKeys) return null;
    const anchor = keys.indexOf(selectedKeys[0]);
    return { anchor: tree[anchor]?.parent === tree[head.index].parent ? anchor : head.index, head: head.index };
  }, [head, selectedKeys]);

  const pane = useRovingFocus(head && `${keys[head.index]} ${head.index} ${folded.has(head.index)}`);
  const size = useSize(pane);
  const height = fillsHeight ? size.height : window.innerHeight * MAX_SHARE_OF_WINDOW;
  const fit = Math.min(
    (size.width - SCROLL_BAR_WIDTH) / Math.max(layout.width, fitsAlso?.width ?? 0),
    (height - SCROLL_BAR_WIDTH) / Math.max(layout.height, fitsAlso?.height ?? 0),
    fillsHeight ? 1.4 : 1.1,
  );
  const initial = heldScale ?? Math.max(fit, MIN_READABLE_SCALE);
  const zoom = useZoom(pane, { fit: Math.max(fit, 0.01), initial });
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

  function select(chosen: NodeSelection | null): void {
    setSelectedKeys(chosen && [keys[chosen.anchor], keys[chosen.head]]);
    const hiding = chosen ? ancestorsOf(tree, chosen.head).filter((index) => folded.has(index)) : [];
    if (foldedKeys && hiding.length > 0) setFoldedKeys(foldedKeys.filter((key) => !hiding.includes(keys.indexOf(key))));
  }

  const holdScale = (): void => setHeldScale(initial);
  const cursor = head ?? layout.nodes.at(0);
  return { tree, layout, pane, zoom, holdScale, selection, select, cursor, folded, canFold, toggleFold };
}
