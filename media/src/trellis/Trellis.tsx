import type { JSX } from 'preact';
import { useContext, useMemo, useRef } from 'preact/hooks';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { IconButton } from '../common/IconButton';
import { textMeasurer } from '../common/measure';
import { Notice } from '../common/Notice';
import { SCROLL_BAR_WIDTH } from '../common/scrolling';
import { Stepper } from '../common/Stepper';
import { Switch } from '../common/Switch';
import { isRightToLeft } from '../common/words';
import { ExportMenu } from '../export/ExportMenu';
import { trellisExports } from '../export/trellisScene';
import { usePreference } from '../hooks/usePreference';
import { useSize } from '../hooks/useSize';
import { useSubject, useSubjectState } from '../hooks/useSubject';
import { DocumentContext } from '../shell/host';
import { CellArithmetic } from './CellArithmetic';
import { foldTrellis } from './folding';
import { layOutTrellis, suitsSharedRows, type Place } from './layout';
import { columnAtStep, findDeadEnd, isFilled, MODE_NAMES, type Mode } from './modes';
import { strongestPlace } from './navigation';
import { PathList } from './PathList';
import { PathTotals } from './PathTotals';
import { PinBar } from './PinBar';
import { NO_CHANGES } from './pins';
import { SentenceOverview } from './SentenceOverview';
import { TrellisGrid } from './TrellisGrid';
import { TrellisLegend } from './TrellisLegend';
import { usePinning } from './usePinning';

const NO_COLUMNS: readonly number[] = [];

interface Props {
  view: TrellisView;
  /** The trellis is inside another view, which has the main picture. */
  isSecondary?: boolean;
}

export function Trellis({ view: latest, isSecondary }: Props): JSX.Element {
  const words = useMemo(() => latest.columns.map(({ word }) => word), [latest]);
  const subject = useSubject(words);
  const { refusal } = useContext(DocumentContext);
  const { view, pinning } = usePinning(latest);
  const [chosenMode, setMode] = usePreference<Mode | null>('trellis mode', null);
  // Of a CRF's numbers, only the posteriors mean something on their own.
  const mode = chosenMode ?? (view.isConditional ? 'posterior' : 'viterbi');
  const [chosenSharedRows, setSharedRows] = usePreference<boolean | null>('trellis rows', null);
  const [chosenStep, setStep] = useSubjectState<number | null>(subject, null);
  const [chosenPlace, select] = useSubjectState<Place | null>(subject, null);
  const [expanded, setExpanded] = useSubjectState(subject, NO_COLUMNS);
  // The path is identified by its tags, since a pin or an edit of the model changes the ranks.
  const [chosenPath, choosePath] = useSubjectState<string | null>(subject, null);
  const step = chosenStep !== null && chosenStep <= words.length ? chosenStep : null;
  const pathRank =
    step === null ? Math.max(0, view.paths?.findIndex(({ tags }) => tags.join(' ') === chosenPath) ?? 0) : 0;
  const chosenTags = pathRank > 0 ? view.paths?.[pathRank].tags : undefined;

  const figure = useRef<HTMLDivElement | null>(null);
  const availableWidth = useSize(figure).width - SCROLL_BAR_WIDTH;
  const sharedRows = chosenSharedRows ?? suitsSharedRows(view);
  // With a few shared rows, folding would not make the trellis any shorter.
  const folded = useMemo(
    () => (sharedRows && suitsSharedRows(view) ? view : foldTrellis(view, chosenTags)),
    [view, sharedRows, chosenTags],
  );
  const layout = useMemo(
    () => layOutTrellis(view, { sharedRows, folded, expanded, availableWidth, measure: textMeasurer('600 13px') }),
    [view, sharedRows, folded, expanded, availableWidth],
  );

  const isOpen = (column: number): boolean => isFilled(column, step, words.length, mode);
  const stillExists = chosenPlace && layout.columns.get(chosenPlace.column)?.tops.has(chosenPlace.tag);
  const selected = stillExists && isOpen(chosenPlace.column) ? chosenPlace : null;
  const rightToLeft = isRightToLeft(words);

  function goTo(nextStep: number | null, nextMode: Mode): void {
    setStep(nextStep);
    if (nextMode !== mode) setMode(nextMode);
    if (nextStep !== null) select(strongestPlace(folded, columnAtStep(nextStep, words.length, nextMode), nextMode));
  }

  function toggleColumn(column: number): void {
    setExpanded(expanded.includes(column) ? expanded.filter((other) => other !== column) : [...expanded, column]);
  }

  function showPath(tags: readonly string[]): void {
    setStep(null);
    choosePath(tags.join(' '));
  }

  function selectAnywhere(place: Place): void {
    if (!isOpen(place.column)) setStep(null);
    select(place);
  }

  return (
    <section class="view view-trellis" data-view="trellis" aria-label="Trellis">
      {view.bestTags ? (
        <PathTotals view={view} />
      ) : (
        <Notice severity="warning">
          <b>No path.</b> {findDeadEnd(view).reason}{' '}
          {!view.isConditional && 'Every tagging of this sentence has probability zero.'}
        </Notice>
      )}
      {view.note && <Notice severity="info">{view.note}</Notice>}
      <div class="toolbar">
        <Switch label="Number in each cell" options={MODE_NAMES} value={mode} onChange={(next) => goTo(step, next)} />
        <div class="button-group">
          <Stepper unit="Word" step={step} count={words.length} onStep={(next) => goTo(next, mode)} />
          <IconButton
            icon="rows"
            label="One row for each tag"
            pressed={sharedRows}
            onClick={() => setSharedRows(!sharedRows)}
          />
          <ExportMenu
            offers={trellisExports(view, { mode, step, chosenTags, sharedRows, folded, expanded })}
            isSecondary={isSecondary}
          />
        </div>
      </div>
      {layout.width > availableWidth + SCROLL_BAR_WIDTH && (
        <SentenceOverview
          view={view}
          showsTags={step === null}
          rightToLeft={rightToLeft}
          selected={selected}
          changes={pinning?.changes ?? NO_CHANGES}
          onSelect={selectAnywhere}
        />
      )}
      {pinning && <PinBar {...{ view, pinning, selected, chosenTags, figure }} onSelect={select} />}
      {refusal && <Notice severity="warning">{refusal}</Notice>}
      <div ref={figure}>
        <TrellisGrid
          key={subject}
          {...{ view, layout, mode, step, chosenTags, selected, rightToLeft, pinning }}
          onSelect={selectAnywhere}
          onToggle={toggleColumn}
          onClear={() => select(null)}
        />
      </div>
      <TrellisLegend view={view} mode={mode} hasChosenPath={chosenTags !== undefined} />
      <div class="inspector" role="region" aria-label="Arithmetic">
        {selected ? (
          <CellArithmetic view={view} place={selected} mode={mode} />
        ) : (
          <p class="hint">
            Select a cell to see its {view.isConditional ? 'features' : 'arithmetic'}.
            {pinning && ' Double-click one to pin its tag.'}
          </p>
        )}
      </div>
      {view.paths && <PathList {...{ view, rightToLeft }} paths={view.paths} chosen={pathRank} onChoose={showPath} />}
    </section>
  );
}
