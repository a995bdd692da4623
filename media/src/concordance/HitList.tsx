import type { JSX } from 'preact';
import type { Hit, HitOrder } from '../../../server/src/protocol/search';
import { isRightToLeft } from '../common/words';
import { RowList } from './RowList';

const HEADINGS: Record<HitOrder, string> = {
  place: 'Place',
  left: 'Left context',
  match: 'Match',
  right: 'Right context',
};

/** Column widths are in characters, and come from a sample of hits. The widest tenth of the matches is cut short. */
const [MIN_COLUMN_WIDTH, SAMPLE_LENGTH] = [7, 200];

interface Props {
  hits: readonly Hit[];
  /** Indices of hits. */
  rows: readonly number[];
  order: HitOrder;
  opened: number | undefined;
  namesFiles: boolean;
  onSort: (order: HitOrder) => void;
  onOpen: (index: number) => void;
}

function usualWidth(texts: string[]): number {
  const widths = texts.map(({ length }) => length).sort((a, b) => a - b);
  return Math.max(MIN_COLUMN_WIDTH, (widths.at(Math.floor(widths.length * 0.9)) ?? 0) + 2);
}

/** Key words in context, with the matches in one column. */
export function HitList({ hits, rows, order, opened, namesFiles, onSort, onOpen }: Props): JSX.Element {
  const sample = hits.slice(0, SAMPLE_LENGTH);
  const placeOf = ({ file, range }: Hit): string => `${namesFiles ? `${file}:` : ''}${range.start.line + 1}`;
  const style = {
    '--match-width': `${usualWidth(sample.map(({ match }) => match))}ch`,
    '--place-width': `${usualWidth([...sample, ...hits.slice(-SAMPLE_LENGTH)].map(placeOf)) - 1}ch`,
  };

  function draw(row: number): JSX.Element {
    const hit = hits[rows[row]];
    const { left, match, right, label, file, range } = hit;
    return (
      <div
        class="hit"
        dir={isRightToLeft(`${left} ${match} ${right}`.split(' ')) ? 'rtl' : 'ltr'}
        title={`${file}:${range.start.line + 1}\n${left} [${match}] ${right}${label && `\n${label}`}`}
      >
        <bdi class="hit-place">{placeOf(hit)}</bdi>
        <span class="hit-left">
          <span>{left}</span>
        </span>
        <span class="hit-match">{match || label}</span>
        <span>{right}</span>
      </div>
    );
  }

  const open = (row: number): void => onOpen(rows[row]);
  return (
    <div class="hit-table" style={style}>
      <div class="hit hit-headings" role="group" aria-label="Sort by">
        {(Object.keys(HEADINGS) as HitOrder[]).map((each) => (
          <button
            key={each}
            type="button"
            class={`heading-${each}`}
            title="Sort by this column"
            aria-pressed={each === order}
            onClick={() => onSort(each)}
          >
            {HEADINGS[each]}
          </button>
        ))}
      </div>
      <RowList
        key={order}
        label="Matches"
        length={rows.length}
        selected={opened === undefined ? -1 : rows.indexOf(opened)}
        draw={draw}
        onSelect={open}
        onActivate={open}
      />
    </div>
  );
}
