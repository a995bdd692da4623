import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatProbability } from '../../../server/src/protocol/numbers';
import type { AutomatonState } from '../../../server/src/protocol/sequence-views';
import { toLog10 } from '../common/probabilities';
import { Shapes } from '../common/Shapes';
import { START } from './links';
import { linkShapes, litStates, stateShapes, type Sheet } from './shapes';

const RING_GAP = 4;

function spokenState({ name, start, stop }: AutomatonState, isLit: boolean): string {
  const spoken = [
    `State ${name}`,
    start > 0 && `start ${formatProbability(toLog10(start), 3)}`,
    stop > 0 && `stop ${formatProbability(toLog10(stop), 3)}`,
    isLit && 'on the path',
  ];
  return spoken.filter(Boolean).join(', ');
}

function drawStates(sheet: Sheet, cursor: number): JSX.Element[] {
  const lit = litStates(sheet);
  return [...sheet.layout.states].map(([index, { x, y, width, height, radius }]) => {
    const shapes = <Shapes shapes={stateShapes(index, lit, sheet)} />;
    if (index === START)
      return (
        <g key={index} aria-hidden="true">
          {shapes}
        </g>
      );
    return (
      <g
        key={index}
        class="state"
        role="option"
        aria-label={spokenState(sheet.view.states[index], lit.has(index))}
        aria-selected={index === sheet.selected}
        tabindex={index === cursor ? 0 : -1}
        data-state={index}
      >
        <rect
          class="state-ring"
          x={x - width / 2 - RING_GAP}
          y={y - height / 2 - RING_GAP}
          width={width + 2 * RING_GAP}
          height={height + 2 * RING_GAP}
          rx={radius + RING_GAP}
        />
        {shapes}
      </g>
    );
  });
}

export function AutomatonDrawing({
  sheet,
  cursor,
  scale,
}: {
  sheet: Sheet;
  cursor: number;
  scale: number;
}): JSX.Element {
  const { layout, threshold, step, selected } = sheet;
  // A zoom redraws nothing.
  const content = useMemo(
    () => (
      <>
        <g class="links" aria-hidden="true">
          <Shapes shapes={linkShapes(sheet)} />
        </g>
        {drawStates(sheet, cursor)}
      </>
    ),
    [layout, threshold, step, selected, cursor],
  );
  return (
    <svg
      width={layout.width * scale}
      height={layout.height * scale}
      viewBox={`0 0 ${layout.width} ${layout.height}`}
      role="listbox"
      aria-label="States"
    >
      {content}
    </svg>
  );
}
