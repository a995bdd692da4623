import { useContext, useLayoutEffect, useMemo } from 'preact/hooks';
import { comparePositions, type Range } from '../../../server/src/protocol/text';
import { nodesAt } from '../../../server/src/protocol/tree-edits';
import { DocumentContext, SendContext } from '../shell/host';
import { isSameRange, rangeOf, runOf, type NodeSelection } from './runs';
import type { TreeExplorer } from './useTreeExplorer';

/** Makes the selection follow the editor's. Returns the function that selects nodes together with their text. */
export function useTextTracking({ tree, selection, select }: TreeExplorer): (chosen: NodeSelection) => void {
  const send = useContext(SendContext);
  const inText = useContext(DocumentContext).selection;
  const sent = useMemo((): Range[] => [], [tree]);
  const whole = tree.at(0)?.range;

  useLayoutEffect(() => {
    if (!inText || !whole) return;
    // The editor's echoes lag behind a held arrow key, and must not pull the selection back.
    const isEcho = document.hasFocus() && sent.some((range) => isSameRange(range, inText));
    if (isEcho || (selection && isSameRange(rangeOf(tree, runOf(selection)), inText))) return;
    sent.length = 0;
    const isOutside = comparePositions(inText.end, whole.start) < 0 || comparePositions(inText.start, whole.end) > 0;
    const { first, last } = nodesAt(tree, inText);
    select(isOutside ? null : { anchor: first, head: last });
  }, [inText]);

  return (chosen) => {
    select(chosen);
    if (!whole) return;
    const range = rangeOf(tree, runOf(chosen));
    sent.push(range);
    send?.({ type: 'selectRange', range });
  };
}
