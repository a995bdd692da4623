import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ChartEntry, Span } from '../../../server/src/protocol/sentence-views';
import { isActivation, moveForKey } from '../common/keys';
import { SCROLL_BAR_WIDTH } from '../common/scrolling';
import { Stepper } from '../common/Stepper';
import { isRightToLeft } from '../common/words';
import { ZoomButtons } from '../common/ZoomButtons';
import { chartExports } from '../export/chartScene';
import { ExportMenu } from '../export/ExportMenu';
import { useDragToPan } from '../hooks/useDragToPan';
import { useRovingFocus } from '../hooks/useRovingFocus';
import { useSize } from '../hooks/useSize';
import { useVisibleArea } from '../hooks/useVisibleArea';
import { useZoom } from '../hooks/useZoom';
import { moveInChart, type AnyChart, type FindCell } from './cells';
import { ChartWords } from './ChartWords';
import { fittingScale, layOutChart } from './layout';
import { parseName } from './rivals';
import { Triangle } from './Triangle';

const MIN_PANE_HEIGHT = 440;
const MAX_SHARE_OF_WINDOW = 0.6;
/** The height of the rotated words, as in chart.css. */
const WORDS_HEIGHT = 86;

interface Props {
  view: AnyChart;
  findCell: FindCell;
  /** The widest span filled in so far; `null` once the chart is finished. */
  step: number | null;
  selected: Span | null;
  entry: ChartEntry | undefined;
  onSelect: (span: Span | null) => void;
  onStep: (step: number | null) => void;
}

/** The triangle with its controls: step, zoom, pan and select. */
export function ChartFigure({ view, findCell, step, selected, entry, onSelect, onStep }: Props): JSX.Element {
  const wordCount = view.words.length;
  const pane = useRovingFocus(selected ? `${selected.start} ${selected.end}` : undefined);
  const maxHeight = Math.max(MIN_PANE_HEIGHT, window.innerHeight * MAX_SHARE_OF_WINDOW);
  const fit = fittingScale(wordCount, {
    width: useSize(pane).width - SCROLL_BAR_WIDTH,
    height: maxHeight - WORDS_HEIGHT,
  });
  const zoom = useZoom(pane, { initial: fit, fit });
  useDragToPan(pane);
  const layout = useMemo(() => layOutChart(wordCount, zoom.scale, isRightToLeft(view.words)), [view, zoom.scale]);
  // This must come after `useZoom`, so that it sees the scrolling that the zoom causes.
  const visible = useVisibleArea(pane, layout.sparse && layout.detail !== 'shade' ? layout : null);
  const cursor = selected ?? { start: 0, end: step ?? wordCount };

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event, layout.rightToLeft);
    if (event.key === 'Escape') onSelect(null);
    if (!move && !isActivation(event)) return;
    event.preventDefault();
    onSelect(move ? moveInChart(cursor, move, wordCount, step ?? wordCount) : cursor);
  }

  function onClick(event: MouseEvent): void {
    const data = (event.target as Element).closest<SVGElement>('[data-start]')?.dataset;
    if (data) onSelect({ start: Number(data.start), end: Number(data.end) });
  }

  return (
    <div class="figure chart-figure">
      <div class="toolbar">
        <h2>{view.kind === 'chart' ? 'Chart' : 'Partial chart'}</h2>
        <div class="button-group">
          <Stepper unit="Width" step={step} count={wordCount} onStep={onStep} />
          <ZoomButtons zoom={zoom} figure="chart" />
          <ExportMenu offers={chartExports(view, step)} />
        </div>
      </div>
      <div
        ref={pane}
        class="pane"
        style={{ maxHeight: `${maxHeight}px` }}
        onKeyDown={onKeyDown}
        onClick={onClick}
        onWheel={zoom.onWheel}
      >
        <div class="pane-content">
          <Triangle {...{ view, layout, visible, findCell, step, cursor, selected, entry, onSelect }} />
          <ChartWords {...{ view, layout, selected }} />
        </div>
      </div>
      <ul class="legend" aria-label="Legend">
        <li>
          <span class="key key-lit" />
          {view.kind === 'chart' ? parseName(view) : 'cover'}
        </li>
        {view.kind === 'chart' && (
          <li>
            <span class="key key-shade" />
            posterior
          </li>
        )}
        <li>
          <span class="key key-child" />
          children
        </li>
        {view.unknown.length > 0 && (
          <li>
            <span class="word unknown">unknown word</span>
          </li>
        )}
      </ul>
    </div>
  );
}
