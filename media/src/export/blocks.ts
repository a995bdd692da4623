import { clamp, largest } from '../common/geometry';
import { caption, squiggle } from './captions';
import {
  ALIGNMENTS,
  lineUp,
  PRINT,
  stack,
  tint,
  type Alignment,
  type Font,
  type MeasurerOf,
  type Scene,
  type Shape,
} from './scene';

/** Running text wraps at this width. */
const TEXT_WIDTH = 640;
const BAR_HEIGHT = 10;

/** Rows of cells in columns, each cell in the middle of its row's height. */
export function grid(
  rows: readonly (readonly Scene[])[],
  alignments: readonly Alignment[],
  gap = 10,
  rowGap = 3,
): Scene {
  const widths = alignments.map((_, column) => largest(rows.map((row) => row[column].width)));
  const lines = rows.map((row) => {
    const height = largest(row.map((cell) => cell.height));
    const cells = row.map((cell, column): Scene => {
      const x = (widths[column] - cell.width) * ALIGNMENTS[alignments[column]];
      return {
        width: widths[column],
        height,
        shapes: [{ kind: 'group', x, y: (height - cell.height) / 2, shapes: cell.shapes }],
      };
    });
    return lineUp(cells, gap);
  });
  return stack(lines, rowGap);
}

/** Lays out pieces in wrapped lines, like words in a paragraph. */
export function flow(pieces: readonly Scene[], gap: number, rightToLeft = false): Scene {
  const lines: Scene[][] = [];
  let used = Infinity;
  for (const piece of pieces) {
    if (used + piece.width > TEXT_WIDTH) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(piece);
    used += piece.width + gap;
  }
  return stack(
    lines.map((line) => lineUp(rightToLeft ? line.toReversed() : line, gap)),
    gap + 2,
    rightToLeft ? 'right' : 'left',
  );
}

export function bar(share: number, width: number, fill = PRINT.accent): Scene {
  const box = { kind: 'rect', x: 0, y: 0, height: BAR_HEIGHT } as const;
  const shapes: Shape[] = [
    { ...box, width, fill: tint(PRINT.text, 0.05) },
    { ...box, width: width * clamp(share, 0, 1), fill },
  ];
  return { width, height: BAR_HEIGHT, shapes };
}

export function wordCaption(word: string, isUnknown: boolean, font: Font, measurerOf: MeasurerOf): Scene {
  const scene = caption(word, font, measurerOf);
  if (isUnknown) scene.shapes.push(squiggle({ x: scene.width / 2, y: scene.height - 1 }, scene.width));
  return scene;
}

/** Puts a scene on a rounded box of the given colour. */
export function boxed({ width, height, shapes }: Scene, padding: number, fill: string, stroke?: string): Scene {
  const size = { width: width + 2 * padding, height: height + 2 * padding };
  return {
    ...size,
    shapes: [
      { kind: 'rect', x: 0, y: 0, rx: 3, ...size, fill, stroke },
      { kind: 'group', x: padding, y: padding, shapes },
    ],
  };
}
