import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatProbability } from '../../../server/src/protocol/numbers';
import type { TrellisCell, TrellisView } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { shadeOf } from '../common/probabilities';
import { Probability } from '../common/Probability';
import { CELL_HEIGHT, type PlacedColumn } from './layout';
import { cellValue, MODE_NAMES, type Mode } from './modes';

interface Props {
  view: TrellisView;
  column: number;
  placed: PlacedColumn;
  mode: Mode;
  filled: boolean;
  finished: boolean;
  /** This column's tag on the path that is chosen from the list. */
  chosenTag: string | undefined;
  /** The cell that takes the focus, if it is in this column. */
  cursorTag: string | null | undefined;
  /** Whether that cell is selected too. */
  selected: boolean;
}

/** One column of the trellis. It is redrawn only when its props change, so moving the selection redraws two. */
export function TrellisColumn(props: Props): JSX.Element {
  const { view, column, placed, mode, filled, finished, chosenTag, cursorTag, selected } = props;
  return useMemo(
    () => (view.columns[column] ? drawWord(props) : drawTerminal(props)),
    [view, column, placed, mode, filled, finished, chosenTag, cursorTag, selected],
  );
}

function boxOf({ x, width, tops }: PlacedColumn, tag: string | null): Record<string, string> {
  return {
    insetInlineStart: `${x}px`,
    top: `${tops.get(tag) ?? 0}px`,
    width: `${width}px`,
    height: `${CELL_HEIGHT}px`,
  };
}

function drawTerminal({ view, column, placed, finished, cursorTag, selected }: Props): JSX.Element {
  const className = classes('trellis-terminal', { best: finished && view.bestTags !== null });
  const style = boxOf(placed, null);
  if (column < 0)
    return (
      <div class={className} style={style} aria-hidden="true">
        start
      </div>
    );
  return (
    <div
      class={className}
      style={style}
      role="option"
      aria-selected={selected}
      tabindex={cursorTag === null ? 0 : -1}
      data-column={column}
    >
      stop
    </div>
  );
}

function drawWord({
  view,
  column,
  placed,
  mode,
  filled,
  finished,
  chosenTag,
  cursorTag,
  selected,
}: Props): JSX.Element {
  const { word, unknown, givenTag, pinnedTag, cells } = view.columns[column];

  function drawCell(cell: TrellisCell): JSX.Element {
    const value = cellValue(cell, mode);
    const best = finished && view.bestTags?.[column] === cell.tag;
    const given = finished && view.bestTags !== null && !best && givenTag === cell.tag;
    const chosen = chosenTag === cell.tag;
    const pinned = pinnedTag === cell.tag;
    const spoken = [
      cell.tag,
      filled ? `${MODE_NAMES[mode]} ${formatProbability(value, 3)}` : 'not yet computed',
      best && 'on the best path',
      chosen && 'on the chosen path',
      pinnedTag !== undefined && (pinned ? 'pinned' : 'excluded by the pin'),
      given && 'the tag in the file',
    ];
    return (
      <div
        key={cell.tag}
        class={classes('trellis-cell', {
          best,
          chosen,
          given,
          pinned,
          pending: !filled,
          zero: filled && value === null,
        })}
        style={{ ...boxOf(placed, cell.tag), '--shade': filled ? shadeOf(cell.posterior) : '0' }}
        role="option"
        aria-label={spoken.filter(Boolean).join(', ')}
        aria-selected={selected && cursorTag === cell.tag}
        tabindex={cursorTag === cell.tag ? 0 : -1}
        data-column={column}
        data-word={column}
        data-tag={cell.tag}
      >
        <bdi class="trellis-tag">{cell.tag}</bdi>
        {filled && <Probability log10={value} digits={3} />}
      </div>
    );
  }

  return (
    <div role="group" aria-label={`Word ${column + 1}: ${word}${unknown ? ', unknown' : ''}`}>
      {cells.filter(({ tag }) => placed.tops.has(tag)).map(drawCell)}
      {cells.length === 0 && (
        <div class="trellis-no-tag" style={boxOf(placed, null)}>
          no tag
        </div>
      )}
    </div>
  );
}
