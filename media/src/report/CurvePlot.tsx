import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Curve } from '../../../server/src/protocol/views';
import { moveForKey, moveInList } from '../common/keys';
import { SCREEN, screenMeasurers, Shapes } from '../common/Shapes';
import { useSize } from '../hooks/useSize';
import { curveScene, dot, finitePoints } from './curveScene';

const formatValue = (value: number): string => String(Number(value.toPrecision(8))).replace('-', '−');

/** Plots a curve. It shows the values of the point chosen by pointer or arrow keys, or else of the best or last. */
export function CurvePlot({ curve }: { curve: Curve }): JSX.Element {
  const frame = useRef<HTMLDivElement | null>(null);
  const { width } = useSize(frame);
  const scene = useMemo(() => curveScene(curve, width, SCREEN, screenMeasurers()), [curve, width]);
  const [chosen, choose] = useState<number>();
  const { places } = scene;
  const best = finitePoints(curve).findIndex(({ x }) => x === curve.bestX);
  const current = Math.min(chosen ?? (best < 0 ? Infinity : best), places.length - 1);
  const point = finitePoints(curve).at(current);
  const reading = point && `${curve.xLabel} ${formatValue(point.x)}: ${formatValue(point.y)}`;

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event);
    if (!move || !point) return;
    event.preventDefault();
    choose(moveInList(current, places.length, move));
  }

  function onPointerMove({ clientX }: PointerEvent): void {
    const x = clientX - (frame.current?.getBoundingClientRect().x ?? 0);
    const distanceOf = (index: number): number => Math.abs(places[index].x - x);
    choose(places.reduce((nearest, _, index) => (distanceOf(index) < distanceOf(nearest) ? index : nearest), 0));
  }

  return (
    <div
      ref={frame}
      class="curve"
      role="slider"
      tabindex={0}
      aria-label={`${curve.yLabel} by ${curve.xLabel}`}
      aria-valuemin={1}
      aria-valuemax={places.length}
      aria-valuenow={current + 1}
      aria-valuetext={reading}
      {...{ onKeyDown, onPointerMove }}
      onPointerLeave={() => choose(undefined)}
    >
      <svg width={scene.width} height={scene.height} aria-hidden="true">
        <Shapes shapes={point ? [...scene.shapes, dot(places[current], 4.5, SCREEN.related)] : scene.shapes} />
      </svg>
      <p class="hint number">{reading}</p>
    </div>
  );
}
