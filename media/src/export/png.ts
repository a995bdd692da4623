import type { Size } from '../common/geometry';
import { isRightToLeft } from '../common/words';
import {
  baselineOf,
  EXPONENT_SCALE,
  fontStyle,
  PRINT_FONT,
  type Paint,
  type Scene,
  type Shape,
  type TextShape,
} from './scene';

const SCALE = 2;
/** A larger canvas stays blank, or takes a gigabyte. */
const MAX_SIDE = 32_000;
const MAX_PIXELS = 100e6;

export function pixelScale({ width, height }: Size): number {
  return Math.min(SCALE, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_PIXELS / (width * height)));
}

/** Renders a PNG as base64. It paints the scene on a canvas, since the page's policy forbids loading an SVG image. */
export function toPng(scene: Scene): string {
  const scale = pixelScale(scene);
  const canvas = document.createElement('canvas');
  canvas.width = Math.floor(scene.width * scale);
  canvas.height = Math.floor(scene.height * scale);
  const context = canvas.getContext('2d')!;
  context.scale(scale, scale);
  context.lineJoin = 'round';
  context.textAlign = 'left';
  for (const shape of scene.shapes) paintShape(context, shape);
  return canvas.toDataURL('image/png').split(',')[1];
}

function paintShape(context: CanvasRenderingContext2D, shape: Shape): void {
  if (shape.kind === 'text') paintText(context, shape);
  else if (shape.kind === 'path') paintPath(context, new Path2D(shape.d), shape);
  else if (shape.kind === 'rect') {
    const path = new Path2D();
    path.roundRect(shape.x, shape.y, shape.width, shape.height, shape.rx);
    paintPath(context, path, shape);
  } else {
    context.save();
    context.transform(shape.isMirrored ? -1 : 1, 0, 0, 1, shape.x, shape.y);
    for (const inner of shape.shapes) paintShape(context, inner);
    context.restore();
  }
}

function paintPath(context: CanvasRenderingContext2D, path: Path2D, { fill, stroke, strokeWidth, dash }: Paint): void {
  if (fill) {
    context.fillStyle = fill;
    context.fill(path);
  }
  if (stroke) {
    context.strokeStyle = stroke;
    context.lineWidth = strokeWidth ?? 1;
    context.setLineDash(dash ?? []);
    context.stroke(path);
  }
}

function paintText(context: CanvasRenderingContext2D, shape: TextShape): void {
  const { text, exponent = '', size } = shape;
  const useFont = (scale: number): void => {
    context.font = `${fontStyle({ ...shape, size: size * scale })} ${PRINT_FONT}`;
  };
  context.fillStyle = shape.fill;
  context.direction = isRightToLeft([text]) ? 'rtl' : 'ltr';
  useFont(1);
  const textWidth = context.measureText(text).width;
  const left = shape.x - (textWidth + context.measureText(exponent).width * EXPONENT_SCALE) / 2;
  context.fillText(text, left, baselineOf(shape));
  if (!exponent) return;
  useFont(EXPONENT_SCALE);
  context.fillText(exponent, left + textWidth, baselineOf(shape) - size / 3);
}
