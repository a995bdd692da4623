import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Span } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { clamp, largest } from '../common/geometry';
import { textMeasurer } from '../common/measure';
import type { AnyChart } from './cells';
import type { ChartLayout } from './layout';

const FONT_SIZE = 12;
/** Narrower columns have no room for a word even on its side. */
const MIN_LEGIBLE_PITCH = 7;

interface Props {
  view: AnyChart;
  layout: ChartLayout;
  selected: Span | null;
}

/** The words under the triangle, turned on their side where they would not fit across. */
export function ChartWords({ view, layout, selected }: Props): JSX.Element | null {
  const widest = useMemo(() => largest(view.words.map(textMeasurer(`${FONT_SIZE}px`))), [view]);
  const pitch = layout.pitch.width;
  if (pitch < MIN_LEGIBLE_PITCH) return null;
  const turned = widest > pitch * 1.1 && pitch < 64;
  return (
    <div
      class={classes('chart-words', { turned })}
      dir={layout.rightToLeft ? 'rtl' : 'ltr'}
      style={{ width: `${layout.width}px`, fontSize: `${clamp(pitch, MIN_LEGIBLE_PITCH, FONT_SIZE)}px` }}
    >
      {view.words.map((word, index) => (
        <div
          key={index}
          class={classes('chart-word', {
            covered: selected !== null && index >= selected.start && index < selected.end,
          })}
          style={{ width: `${pitch}px` }}
          title={word}
          data-start={index}
          data-end={index + 1}
        >
          <bdi class={classes('word', { unknown: view.unknown.includes(index) })}>{word}</bdi>
        </div>
      ))}
    </div>
  );
}
