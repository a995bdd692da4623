import type { MeasureText } from './geometry';

/** Measures in the page's own font by default. `style` is the start of a CSS font, such as `600 12px`. */
export function textMeasurer(style: string, family = getComputedStyle(document.body).fontFamily): MeasureText {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return (text) => text.length * 8;
  context.font = `${style} ${family}`;
  const widths = new Map<string, number>();
  return (text) => {
    const width = widths.get(text) ?? context.measureText(text).width;
    widths.set(text, width);
    return width;
  };
}
