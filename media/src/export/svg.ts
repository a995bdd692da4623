import { isRightToLeft } from '../common/words';
import { baselineOf, EXPONENT_SCALE, PRINT_FONT, type Paint, type Scene, type Shape, type TextShape } from './scene';

/** Escapes text for XML. Control characters and lone surrogates are replaced, since XML cannot hold most of them. */
function escapeXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

function element(
  name: string,
  attributes: Record<string, string | number | false | undefined>,
  content?: string,
): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined || value === false) return '';
    return ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(value)}"`;
  });
  return `<${name}${written.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

function paintAttributes({
  fill = 'none',
  stroke,
  strokeWidth,
  dash,
}: Paint): Record<string, string | number | undefined> {
  return { fill, stroke, 'stroke-width': strokeWidth, 'stroke-dasharray': dash?.join(' ') };
}

function writeText(shape: TextShape): string {
  const { text, exponent, x, size, fill, isBold, isItalic } = shape;
  const raised = exponent
    ? element('tspan', { dy: -size / 3, 'font-size': size * EXPONENT_SCALE }, escapeXml(exponent))
    : '';
  const font = { 'font-size': size, 'font-weight': isBold && 'bold', 'font-style': isItalic && 'italic' };
  const direction = isRightToLeft([text]) && 'rtl';
  return element('text', { x, y: baselineOf(shape), fill, ...font, direction }, escapeXml(text) + raised);
}

function writeShapes(shapes: readonly Shape[]): string {
  return `\n${shapes.map(writeShape).filter(Boolean).join('\n')}\n`;
}

function writeShape(shape: Shape): string {
  switch (shape.kind) {
    case 'rect': {
      const { x, y, width, height, rx } = shape;
      return element('rect', { x, y, width, height, rx, ...paintAttributes(shape) });
    }
    case 'path':
      return shape.d && element('path', { d: shape.d, ...paintAttributes(shape) });
    case 'text':
      return writeText(shape);
    case 'group': {
      const transform = `translate(${shape.x.toFixed(1)} ${shape.y.toFixed(1)})${shape.isMirrored ? ' scale(-1 1)' : ''}`;
      return element('g', { transform }, writeShapes(shape.shapes));
    }
  }
}

export function toSvg({ width, height, shapes }: Scene, title: string): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': PRINT_FONT,
    'text-anchor': 'middle',
    'stroke-linejoin': 'round',
  };
  return `${element('svg', attributes, `\n${element('title', {}, escapeXml(title))}${writeShapes(shapes)}`)}\n`;
}
