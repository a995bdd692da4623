import type { Span } from '../../../server/src/protocol/sentence-views';
import type { SpansView } from '../../../server/src/protocol/sequence-views';
import type { Palette } from '../export/scene';

export type LabelledSpan = SpansView['spans'][number];

/** A chosen span, or one word outside them all. */
export interface Piece extends Span {
  span?: LabelledSpan;
}

export function piecesOf({ words, spans }: SpansView): Piece[] {
  const chosenAt = new Map(spans.filter(({ isChosen }) => isChosen).map((span) => [span.start, span]));
  const pieces: Piece[] = [];
  for (let start = 0; start < words.length;) {
    const span = chosenAt.get(start);
    const end = Math.max(start + 1, span?.end ?? 0);
    pieces.push({ start, end, span });
    start = end;
  }
  return pieces;
}

/** The chosen spans in the sentence's order, then their rivals, likeliest first. */
export function listedSpans({ spans }: SpansView): LabelledSpan[] {
  return [
    ...spans.filter(({ isChosen }) => isChosen).sort((a, b) => a.start - b.start),
    ...spans.filter(({ isChosen }) => !isChosen).sort((a, b) => b.confidence - a.confidence),
  ];
}

const LABEL_COLOURS: (keyof Palette)[] = ['accent', 'success', 'related', 'warning', 'error', 'muted'];

/** Picks a label's colour by its position among the model's labels, so that it is the same in every sentence. */
export function labelColour(label: string, { trellis }: SpansView, palette: Palette): string {
  const place = trellis.tags
    .filter((tag) => tag.startsWith('B-'))
    .sort()
    .indexOf(`B-${label}`);
  return palette[LABEL_COLOURS[Math.max(0, place) % LABEL_COLOURS.length]];
}
