import type { JSX } from 'preact';
import { counted } from '../../../server/src/protocol/numbers';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { MORE_HEIGHT, type TrellisLayout } from './layout';

interface Props {
  view: TrellisView;
  layout: TrellisLayout;
  onToggle: (column: number) => void;
}

/** A button for each folded column. They lie over the list of cells, since a listbox may hold only options. */
export function MoreButtons({ view, layout, onToggle }: Props): JSX.Element {
  return (
    <>
      {[...layout.columns].map(([column, { x, width, more }]) => {
        if (!more) return null;
        const text = more.expanded ? `−${more.count} fewer` : `+${more.count} more`;
        const word = view.columns[column].word;
        return (
          <button
            key={column}
            type="button"
            class="trellis-more"
            style={{
              insetInlineStart: `${x}px`,
              top: `${more.top}px`,
              width: `${width}px`,
              height: `${MORE_HEIGHT}px`,
            }}
            title={`${more.expanded ? 'Hide' : 'Show'} ${counted(more.count, 'less likely tag')}`}
            aria-label={`${text} tags of ${word}`}
            aria-expanded={more.expanded}
            data-more={column}
            onClick={() => onToggle(column)}
          >
            <span dir="ltr">{text}</span>
          </button>
        );
      })}
    </>
  );
}
