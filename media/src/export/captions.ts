import type { Log10 } from '../../../server/src/protocol/sentence-views';
import type { Point } from '../common/geometry';
import { typeset } from '../common/probabilities';
import {
  EXPONENT_SCALE,
  fontStyle,
  lineUp,
  PRINT,
  type Font,
  type MeasurerOf,
  type Paint,
  type Scene,
  type Shape,
  type TextShape,
} from './scene';

const KEY = { width: 16, height: 10 };

export function caption(text: string, font: Font, measurerOf: MeasurerOf, fill = PRINT.text): Scene {
  const [width, height] = [measurerOf(fontStyle(font))(text), font.size * 1.4];
  return { width, height, shapes: [{ kind: 'text', text, x: width / 2, y: height / 2, fill, ...font }] };
}

export function probabilityText(log10: Log10, place: Point, fill = PRINT.text): TextShape {
  const { base, exponent } = typeset(log10, 3);
  return { kind: 'text', text: base, exponent, size: 10, fill, ...place };
}

/** A probability that takes up its own width. */
export function probabilityCaption(log10: Log10, size: number, measurerOf: MeasurerOf, fill = PRINT.text): Scene {
  const { base, exponent } = typeset(log10, 3);
  const measure = measurerOf(fontStyle({ size }));
  const [width, height] = [measure(base) + measure(exponent ?? '') * EXPONENT_SCALE, size * 1.4];
  return { width, height, shapes: [{ kind: 'text', text: base, exponent, size, fill, x: width / 2, y: height / 2 }] };
}

/** The wavy line that marks an unknown word, centred on `place`. */
export function squiggle({ x, y }: Point, width: number): Shape {
  const halfWaves = Math.max(2, Math.round(width / 3));
  return {
    kind: 'path',
    d: `M${(x - halfWaves * 1.5).toFixed(1)} ${y}q1.5 -2 3 0${'t3 0'.repeat(halfWaves - 1)}`,
    stroke: PRINT.warning,
  };
}

export interface LegendEntry {
  name: string;
  /** A box with this paint, or a shape drawn about the origin. */
  key: (Paint & { rx?: number }) | Shape;
}

export const UNKNOWN_WORD: LegendEntry = { name: 'unknown word', key: squiggle({ x: 0, y: 0 }, KEY.width) };

export function legend(entries: readonly (LegendEntry | false)[], measurerOf: MeasurerOf): Scene {
  const items = entries
    .filter((entry) => entry !== false)
    .map(({ name, key }) => {
      const text = caption(name, { size: 11 }, measurerOf, PRINT.muted);
      const shape: Shape =
        'kind' in key ? key : { kind: 'rect', x: -KEY.width / 2, y: -KEY.height / 2, rx: 2, ...KEY, ...key };
      return lineUp(
        [{ ...KEY, shapes: [{ kind: 'group', x: KEY.width / 2, y: text.height / 2, shapes: [shape] }] }, text],
        5,
      );
    });
  return lineUp(items, 14);
}
