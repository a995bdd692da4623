import type { JSX } from 'preact';
import { baselineOf, EXPONENT_SCALE, type MeasurerOf, type Paint, type Palette, type Shape } from '../export/scene';
import { textMeasurer } from './measure';

/** The colours of theme.css, for a figure that the screen and the export draw from the same shapes. */
export const SCREEN: Palette = {
  paper: 'var(--background)',
  text: 'var(--text)',
  muted: 'var(--muted)',
  line: 'var(--line)',
  faint: 'var(--faint)',
  accent: 'var(--accent)',
  related: 'var(--related)',
  warning: 'var(--warning)',
  error: 'var(--error)',
  success: 'var(--success)',
};

/** Makes one measurer for each font, however often it is asked. */
export function screenMeasurers(): MeasurerOf {
  const measurers = new Map<string, ReturnType<MeasurerOf>>();
  return (style) => {
    const measure = measurers.get(style) ?? textMeasurer(style);
    measurers.set(style, measure);
    return measure;
  };
}

function paintStyle({ fill = 'none', stroke = 'none', strokeWidth = 1, dash }: Paint): Record<string, string> {
  return { fill, stroke, strokeWidth: String(strokeWidth), strokeDasharray: dash?.join(' ') ?? 'none' };
}

function drawShape(shape: Shape): JSX.Element {
  switch (shape.kind) {
    case 'rect':
      return (
        <rect
          x={shape.x}
          y={shape.y}
          width={shape.width}
          height={shape.height}
          rx={shape.rx}
          style={paintStyle(shape)}
        />
      );
    case 'path':
      return <path d={shape.d} style={paintStyle(shape)} />;
    case 'text': {
      const { size, fill, isBold, isItalic } = shape;
      const style = {
        fill,
        fontSize: `${size}px`,
        fontWeight: isBold ? '600' : '400',
        fontStyle: isItalic ? 'italic' : 'normal',
      };
      return (
        <text class="shape-text" x={shape.x} y={baselineOf(shape)} style={style}>
          {shape.text}
          {shape.exponent && (
            <tspan dy={-size / 3} font-size={size * EXPONENT_SCALE}>
              {shape.exponent}
            </tspan>
          )}
        </text>
      );
    }
    case 'group':
      return (
        <g transform={`translate(${shape.x} ${shape.y}) scale(${shape.isMirrored ? -1 : 1} 1)`}>
          {shape.shapes.map(drawShape)}
        </g>
      );
  }
}

/** Draws shapes. It must be used inside an `svg`. */
export function Shapes({ shapes }: { shapes: readonly Shape[] }): JSX.Element {
  return <>{shapes.map(drawShape)}</>;
}
