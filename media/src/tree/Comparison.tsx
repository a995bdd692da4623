import type { ComponentChildren, JSX } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { ComparisonView } from '../../../server/src/protocol/sentence-views';
import { ApplyButton } from '../common/ApplyButton';
import { classes } from '../common/classes';
import { largest } from '../common/geometry';
import { Notice } from '../common/Notice';
import { reveal } from '../common/scrolling';
import { ExportMenu } from '../export/ExportMenu';
import { comparisonExports } from '../export/treeScene';
import { useSize } from '../hooks/useSize';
import { DocumentContext } from '../shell/host';
import { DifferenceLegend } from './DifferenceLegend';
import { differencesIn, sideNames, summarise } from './differences';
import { layOutTree } from './layout';
import { labelMeasurer } from './measureLabels';
import { TreeFigure } from './TreeFigure';

const MIN_SIDE_BY_SIDE_WIDTH = 480;
const TOOLBAR_HEIGHT = 36;

export function Comparison({ view, tools }: { view: ComparisonView; tools: ComponentChildren }): JSX.Element {
  const { canApply } = useContext(DocumentContext);
  const body = useRef<HTMLDivElement | null>(null);
  const room = useSize(body);
  const larger = useMemo(() => {
    const layouts = [view.written, view.parsed].map((tree) => layOutTree(tree, new Set(), labelMeasurer()));
    return { width: largest(layouts.map(({ width }) => width)), height: largest(layouts.map(({ height }) => height)) };
  }, [view]);
  const scaleIn = (columns: number, rows: number): number =>
    Math.min(room.width / columns / larger.width, (room.height / rows - TOOLBAR_HEIGHT) / larger.height);
  const isSideBySide = room.width >= MIN_SIDE_BY_SIDE_WIDTH && scaleIn(2, 1) > scaleIn(1, 2);

  // In a long sentence the first difference may be far from the first word.
  useLayoutEffect(() => {
    for (const pane of body.current?.querySelectorAll('.pane') ?? []) {
      const difference = pane.querySelector('[data-differs]');
      if (difference) reveal(pane, difference);
    }
  }, [view, room]);

  return (
    <>
      <div class="toolbar">
        <h2 class="comparison-summary">{summarise(view)}</h2>
        <div class="button-group">
          {canApply && <ApplyButton title="Replace the tree in the file with the parser’s" text="Take the parser’s" />}
          {tools}
          <ExportMenu offers={comparisonExports(view)} />
        </div>
      </div>
      {view.note && <Notice severity="info">{view.note}</Notice>}
      <div ref={body} class={classes('comparison-body', { 'side-by-side': isSideBySide })}>
        <TreeFigure tree={view.written} title={sideNames(view).written} fillsHeight fitsAlso={larger} />
        <TreeFigure tree={view.parsed} title={sideNames(view).parsed} fillsHeight fitsAlso={larger} />
      </div>
      <DifferenceLegend differences={differencesIn(view)} />
    </>
  );
}
