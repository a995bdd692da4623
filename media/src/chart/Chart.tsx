import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { classes } from '../common/classes';
import { plainKey } from '../common/keys';
import { useSize } from '../hooks/useSize';
import { useSubject, useSubjectState } from '../hooks/useSubject';
import { DifferenceLegend } from '../tree/DifferenceLegend';
import { differencesAmong } from '../tree/differences';
import { TreeFigure } from '../tree/TreeFigure';
import { CellInspector } from './CellInspector';
import { findEntry, indexCells, widthOf, type AnyChart, type ChartSelection } from './cells';
import { ChartFigure } from './ChartFigure';
import { ChartHeader } from './ChartHeader';
import { NoParse } from './NoParse';
import { ParsePager } from './ParsePager';
import { rankCount, withParse } from './rivals';

/** The tree is shown beside the triangle if the view has this much width for each word. */
const SIDE_BY_SIDE_WORD_WIDTH = 100;
const SIDE_BY_SIDE_MIN_WIDTH = 540;
const SIDE_BY_SIDE_ANY_LENGTH_WIDTH = 1100;

export function Chart({ view: given }: { view: AnyChart }): JSX.Element {
  const wordCount = given.words.length;
  const subject = useSubject(given.words);
  const [chosenRank, setRank] = useSubjectState(subject, 1);
  const count = given.kind === 'chart' ? rankCount(given) : 0;
  const rank = Math.min(chosenRank, count);
  const view = useMemo(() => (given.kind === 'chart' ? withParse(given, rank) : given), [given, rank]);
  const [chosenStep, setStep] = useSubjectState<number | null>(subject, null);
  const [chosen, setChosen] = useSubjectState<ChartSelection | null>(subject, null);
  const findCell = useMemo(() => indexCells(view), [view]);

  const step = chosenStep !== null && chosenStep <= wordCount ? chosenStep : null;
  const isFilled = (span: ChartSelection): boolean => widthOf(span) <= (step ?? wordCount);
  const selected = chosen && chosen.end <= wordCount && isFilled(chosen) ? chosen : null;
  const cell = selected ? findCell(selected) : undefined;
  const entry = cell && findEntry(cell, selected?.symbol);

  function select(selection: ChartSelection | null): void {
    if (selection && widthOf(selection) === 0) return;
    if (selection && !isFilled(selection)) setStep(null);
    setChosen(selection);
  }

  function goToStep(width: number | null): void {
    setStep(width);
    if (width === null) return;
    const { start, end } = view.cells.find((candidate) => widthOf(candidate) === width) ?? { start: 0, end: width };
    setChosen({ start, end });
  }

  function goToRank(wanted: number): void {
    if (wanted < 1 || wanted > count) return;
    setRank(wanted);
    // An unfinished chart highlights no parse.
    setStep(null);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key = plainKey(event);
    if (count < 2 || (key !== 'N' && key !== 'P')) return;
    event.preventDefault();
    goToRank(rank + (key === 'N' ? 1 : -1));
  }

  const body = useRef<HTMLDivElement | null>(null);
  const neededWidth = Math.min(SIDE_BY_SIDE_ANY_LENGTH_WIDTH, wordCount * SIDE_BY_SIDE_WORD_WIDTH);
  const isWide = useSize(body).width >= Math.max(SIDE_BY_SIDE_MIN_WIDTH, neededWidth);

  return (
    <section
      class={`view view-${view.kind}`}
      data-view={view.kind}
      aria-label={view.kind === 'chart' ? 'Chart' : 'No parse'}
      onKeyDown={onKeyDown}
    >
      {given.kind === 'chart' ? <ChartHeader view={given} /> : <NoParse view={given} onSelect={select} />}
      {view.kind === 'chart' && count > 1 && <ParsePager view={view} onRank={goToRank} />}
      <div ref={body} class={classes('chart-body', { 'side-by-side': isWide && view.kind === 'chart' })}>
        <ChartFigure key={subject} {...{ view, findCell, step, selected, entry }} onSelect={select} onStep={goToStep} />
        <div class="inspector" role="region" aria-label="Selected cell">
          {selected ? (
            <CellInspector {...{ view, cell, entry }} span={selected} onSelect={select} />
          ) : (
            <p class="hint">Select a cell to see its symbols and their rules.</p>
          )}
        </div>
        {view.kind === 'chart' && (
          <TreeFigure
            tree={view.tree}
            title={rank > 1 ? `Parse ${rank}` : 'Best parse'}
            exportRole="secondary"
            markedSpan={selected}
            onActivate={({ start, end, label }) => select({ start, end, symbol: label })}
          >
            {rank > 1 && <DifferenceLegend lead="Against the best parse:" differences={differencesAmong(view.tree)} />}
          </TreeFigure>
        )}
      </div>
    </section>
  );
}
