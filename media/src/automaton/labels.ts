import type { AutomatonState } from '../../../server/src/protocol/sequence-views';
import { toLog10 } from '../common/probabilities';
import { truncate } from '../common/words';
import { grid } from '../export/blocks';
import { caption, probabilityCaption } from '../export/captions';
import { stack, type MeasurerOf, type Palette, type Scene } from '../export/scene';
import type { Link } from './links';

const SIZE = 11;
const MAX_WORD_WIDTH = 110;

/** What the labels are drawn with. */
export interface Pen {
  palette: Palette;
  measurerOf: MeasurerOf;
  /** The maximum number of word lines on a link or in a state. */
  maxLines: number;
}

function wordTable(
  entries: readonly { word?: string; probability: number }[],
  omitted: number,
  maxLines: number,
  pen: Pen,
): Scene {
  const { palette, measurerOf } = pen;
  // One more word takes no more room than the line that would count it.
  const shown = omitted === 0 && entries.length <= maxLines + 1 ? entries : entries.slice(0, maxLines);
  const rows = shown.map(({ word = '', probability }) => [
    caption(truncate(word, MAX_WORD_WIDTH, measurerOf(`${SIZE}px`)), { size: SIZE }, measurerOf, palette.text),
    probabilityCaption(toLog10(probability), SIZE - 1, measurerOf, palette.muted),
  ]);
  const rest = omitted + entries.length - shown.length;
  const more = rest > 0 ? [caption(`+${rest} more`, { size: SIZE - 1 }, measurerOf, palette.muted)] : [];
  return stack([grid(rows, ['left', 'right'], 5, -2), ...more], -2);
}

export function linkLabel({ arcs, probability, isJump, steps }: Link, pen: Pen): Scene {
  const { palette, measurerOf, maxLines } = pen;
  if (isJump) return caption('smoothed', { size: SIZE, isItalic: true }, measurerOf, palette.muted);
  if (arcs.at(0)?.word === undefined) return probabilityCaption(toLog10(probability), SIZE, measurerOf, palette.text);
  return wordTable(arcs, 0, Math.max(maxLines, steps.length), pen);
}

/** Draws a state's name, above its likeliest words and its probability of stopping. */
export function stateLabel(state: AutomatonState | undefined, pen: Pen): Scene {
  const { palette, measurerOf, maxLines } = pen;
  if (!state) return caption('start', { size: SIZE, isItalic: true }, measurerOf, palette.text);
  const { name, stop, emissions = [], omittedEmissions = 0 } = state;
  const lines = [
    caption(
      truncate(name, 1.5 * MAX_WORD_WIDTH, measurerOf('600 13px')),
      { size: 13, isBold: true },
      measurerOf,
      palette.text,
    ),
  ];
  if (emissions.length > 0) lines.push(wordTable(emissions, omittedEmissions, maxLines, pen));
  if (stop > 0) {
    const word = caption('stop', { size: SIZE - 1, isItalic: true }, measurerOf, palette.muted);
    lines.push(
      grid([[word, probabilityCaption(toLog10(stop), SIZE - 1, measurerOf, palette.muted)]], ['left', 'right'], 4),
    );
  }
  return stack(lines, -1);
}
