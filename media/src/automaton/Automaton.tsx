import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useMemo } from 'preact/hooks';
import { counted } from '../../../server/src/protocol/numbers';
import type { AutomatonPath, AutomatonView } from '../../../server/src/protocol/sequence-views';
import { moveForKey, plainKey } from '../common/keys';
import { Notice } from '../common/Notice';
import { SCROLL_BAR_WIDTH } from '../common/scrolling';
import { SCREEN, screenMeasurers } from '../common/Shapes';
import { Stepper } from '../common/Stepper';
import { Totals } from '../common/Totals';
import { isolated } from '../common/words';
import { ZoomButtons } from '../common/ZoomButtons';
import { automatonExports } from '../export/automatonScene';
import { ExportMenu } from '../export/ExportMenu';
import { useDragToPan } from '../hooks/useDragToPan';
import { focusCursor, useRovingFocus } from '../hooks/useRovingFocus';
import { useSize } from '../hooks/useSize';
import { useSubject, useSubjectState } from '../hooks/useSubject';
import { useZoom } from '../hooks/useZoom';
import { SendContext } from '../shell/host';
import { AutomatonDrawing } from './AutomatonDrawing';
import { layOutAutomaton } from './layout';
import { START, THRESHOLDS } from './links';
import { moveInAutomaton } from './navigation';
import { describeOmissions } from './omissions';
import { PathWords } from './PathWords';
import { StateDetails } from './StateDetails';
import { StepArithmetic } from './StepArithmetic';

/** A drawing that would have to be smaller than this to fit opens at `READING_SCALE` instead. */
const MIN_INITIAL_SCALE = 0.7;
const READING_SCALE = 0.8;
const MAX_FIT_SCALE = 1.3;
const NO_WORDS: readonly string[] = [];

export function Automaton({ view }: { view: AutomatonView }): JSX.Element {
  const send = useContext(SendContext);
  const { states, path } = view;
  const layout = useMemo(() => layOutAutomaton(view, SCREEN, screenMeasurers()), [view]);
  const model = useSubject(useMemo(() => states.map(({ name }) => name).sort(), [view]));
  const sentence = useSubject(path?.words ?? NO_WORDS);
  const [chosenThreshold, setThreshold] = useSubjectState<number | null>(model, null);
  // The state is selected by name, since an edit of the model renumbers its states.
  const [selectedName, selectName] = useSubjectState<string | null>(model, null);
  const [chosenStep, setStep] = useSubjectState<number | null>(sentence, null);
  const threshold = chosenThreshold ?? layout.threshold;
  const step = path && chosenStep !== null && chosenStep <= path.steps.length ? chosenStep : null;
  const found = states.findIndex(({ name }) => name === selectedName);
  const selected = found < 0 ? null : found;
  const cursor = selected ?? path?.steps.at(0)?.state ?? 0;

  const pane = useRovingFocus(selected ?? undefined);
  useDragToPan(pane);
  const room = useSize(pane);
  const fit = Math.min(
    MAX_FIT_SCALE,
    (room.width - SCROLL_BAR_WIDTH) / layout.width,
    (room.height - SCROLL_BAR_WIDTH) / layout.height,
  );
  const isTooLarge = fit < MIN_INITIAL_SCALE;
  const zoom = useZoom(pane, { fit, initial: isTooLarge ? READING_SCALE : fit });
  // A drawing that scrolls opens at the sentence's first state. Whether it scrolls is known once the pane is measured.
  useLayoutEffect(() => {
    const [frame, start] = [pane.current, layout.states.get(path?.steps.at(0)?.state ?? START)];
    if (frame && start)
      frame.scrollTo(start.x * zoom.scale - frame.clientWidth / 2, start.y * zoom.scale - frame.clientHeight / 2);
  }, [model, sentence, isTooLarge]);

  const select = (state: number | null): void => selectName(state === null ? null : states[state].name);

  function goToStep(next: number | null): void {
    setStep(next);
    select(next === null || !path ? null : path.steps[next - 1].state);
  }

  function revealRule(state: number): void {
    const { line } = states[state];
    if (line !== undefined) send?.({ type: 'revealRule', line });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [move, key] = [moveForKey(event, layout.rightToLeft), plainKey(event)];
    if (states.length === 0) return;
    if (move) select(moveInAutomaton(layout, cursor, move));
    else if (key === 'Enter' && selected !== null) revealRule(selected);
    else if (key === 'Enter' || key === ' ') select(cursor);
    else if (key === 'Escape') select(null);
    else if (key === '+' || key === '=') zoom.zoomIn();
    else if (key === '-') zoom.zoomOut();
    else if (key === '0') zoom.fit();
    else return;
    event.preventDefault();
  }

  const withState = (act: (state: number) => void) => (event: MouseEvent) => {
    const state = (event.target as Element).closest<SVGElement>('[data-state]')?.dataset.state;
    if (state !== undefined) act(Number(state));
  };

  function follow(state: number): void {
    // The pressed button is removed along with its details, so the focus must move first.
    focusCursor(pane.current);
    select(state);
  }

  const focus = { threshold, step, selected };
  const omissions = describeOmissions(view, layout.links, threshold);
  const canReveal = send !== null && states.some(({ line }) => line !== undefined);
  return (
    <section class="view view-automaton" data-view="automaton" aria-label="Automaton">
      {path ? (
        <PathSummary path={path} />
      ) : (
        <p class="totals">
          <b>{counted(states.length + view.omitted.states, 'state')}</b>
          <b>{counted(view.arcs.length + view.omitted.arcs, 'arc')}</b>
        </p>
      )}
      {view.note && <Notice severity="info">{view.note}</Notice>}
      <div class="toolbar">
        <label class="threshold" title="Arcs between the same two states count together. The path always shows.">
          Hide arcs below
          <input
            type="range"
            min={0}
            max={THRESHOLDS.length - 1}
            value={THRESHOLDS.indexOf(threshold)}
            aria-valuetext={String(threshold)}
            onInput={(event) => setThreshold(THRESHOLDS[event.currentTarget.valueAsNumber])}
          />
          <span class="number" aria-hidden="true">
            {threshold}
          </span>
        </label>
        <div class="button-group">
          {path && path.steps.length > 0 && (
            <Stepper unit="Word" step={step} count={path.steps.length} onStep={goToStep} />
          )}
          <ZoomButtons zoom={zoom} figure="automaton" />
          <ExportMenu offers={automatonExports(view, focus)} />
        </div>
      </div>
      {path && path.words.length > 0 && <PathWords {...{ view, path, step }} onStep={goToStep} />}
      <div
        ref={pane}
        class="pane automaton"
        onKeyDown={onKeyDown}
        onWheel={zoom.onWheel}
        onClick={withState(select)}
        onDblClick={withState(revealRule)}
      >
        <div class="pane-content">
          <AutomatonDrawing sheet={{ ...focus, view, layout, palette: SCREEN }} cursor={cursor} scale={zoom.scale} />
        </div>
      </div>
      <ul class="legend" aria-label="Legend">
        {path && (
          <li>
            <span class="key key-best" />
            likeliest path
          </li>
        )}
        {states.some(({ stop }) => stop > 0) && (
          <li>
            <span class="key key-stop" />
            can stop
          </li>
        )}
        <li aria-live="polite">{omissions}</li>
      </ul>
      <div class="inspector" role="region" aria-label="Details">
        {path && step !== null && <StepArithmetic path={path} step={step} />}
        {selected === null ? (
          <p class="hint">Select a state to see its arcs.{canReveal && ' Double-click one to go to its rule.'}</p>
        ) : (
          <StateDetails
            view={view}
            index={selected}
            onSelect={follow}
            onReveal={canReveal && states[selected].line !== undefined ? () => revealRule(selected) : undefined}
          />
        )}
      </div>
    </section>
  );
}

function PathSummary({ path: { words, steps, log10, totalLog10 } }: { path: AutomatonPath }): JSX.Element {
  if (log10 !== null) return <Totals noun="path" best={log10} total={totalLog10} />;
  const stuck = words.at(steps.length);
  return (
    <Notice severity="warning">
      <b>No path.</b>{' '}
      {stuck === undefined
        ? 'The model reads every word, but gives the sentence probability zero.'
        : `The model cannot go on at word ${steps.length + 1}, “${isolated(stuck)}”.`}
    </Notice>
  );
}
