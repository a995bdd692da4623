import { largest, type MeasureText, type Point, type Size } from '../common/geometry';

/** The colours of exports. They suit paper, and do not follow the theme. */
export const PRINT = {
  paper: '#ffffff',
  text: '#1f2328',
  muted: '#59636e',
  line: '#a0a7b0',
  faint: '#d8dce1',
  accent: '#005fb8',
  related: '#8236b8',
  warning: '#a86d00',
  error: '#c42b1c',
  success: '#1a7f37',
};

export type Palette = typeof PRINT;

/** These fonts are installed nearly everywhere, and have the same widths. */
export const PRINT_FONT = 'Helvetica, Arial, sans-serif';

export interface Paint {
  fill?: string;
  stroke?: string;
  strokeWidth?: number;
  dash?: [on: number, off: number];
}

export interface Font {
  size: number;
  isBold?: boolean;
  isItalic?: boolean;
}

/** A text that is centred on its point. */
export interface TextShape extends Point, Font {
  kind: 'text';
  text: string;
  fill: string;
  /** A superscript that follows the text. */
  exponent?: string;
}

export type Shape =
  | ({ kind: 'rect'; rx?: number } & Point & Size & Paint)
  | ({ kind: 'path'; d: string } & Paint)
  | TextShape
  | ({ kind: 'group'; shapes: Shape[]; isMirrored?: boolean } & Point);

/** A drawing as data, which both SVG and a canvas can show. */
export interface Scene extends Size {
  shapes: Shape[];
}

/** `style` is the start of a CSS font, as `fontStyle` gives it. */
export type MeasurerOf = (style: string) => MeasureText;

/** The share of the spare width that goes to the left. */
export const ALIGNMENTS = { left: 0, centre: 0.5, right: 1 };
export type Alignment = keyof typeof ALIGNMENTS;

export const EXPONENT_SCALE = 0.75;

export function fontStyle({ size, isBold, isItalic }: Font): string {
  return `${isItalic ? 'italic ' : ''}${isBold ? '600 ' : ''}${size}px`;
}

/** Computes a text's baseline, because not every program that reads SVG supports `dominant-baseline`. */
export function baselineOf({ y, size }: TextShape): number {
  return y + size * 0.35;
}

/** An opaque mix of a colour with the paper. */
export function tint(colour: string, share: number): string {
  return colour.replace(/\w\w/g, (channel) =>
    Math.round(255 - (255 - parseInt(channel, 16)) * share)
      .toString(16)
      .padStart(2, '0'),
  );
}

/** Places scenes one under another. */
export function stack(scenes: readonly Scene[], gap: number, align: Alignment = 'centre'): Scene {
  const width = largest(scenes.map((scene) => scene.width));
  let y = 0;
  const shapes = scenes.map((scene): Shape => {
    const group: Shape = { kind: 'group', x: (width - scene.width) * ALIGNMENTS[align], y, shapes: scene.shapes };
    y += scene.height + gap;
    return group;
  });
  return { width, height: Math.max(0, y - gap), shapes };
}

/** Places scenes from left to right, aligned at the top. */
export function lineUp(scenes: readonly Scene[], gap: number): Scene {
  let x = 0;
  const shapes = scenes.map((scene): Shape => {
    const group: Shape = { kind: 'group', x, y: 0, shapes: scene.shapes };
    x += scene.width + gap;
    return group;
  });
  return { width: Math.max(0, x - gap), height: largest(scenes.map(({ height }) => height)), shapes };
}

/** Puts a scene on a white background with a margin. */
export function onPaper({ width, height, shapes }: Scene): Scene {
  const margin = 8;
  const size = { width: Math.ceil(width) + 2 * margin, height: Math.ceil(height) + 2 * margin };
  return {
    ...size,
    shapes: [
      { kind: 'rect', x: 0, y: 0, ...size, fill: PRINT.paper },
      { kind: 'group', x: margin, y: margin, shapes },
    ],
  };
}
