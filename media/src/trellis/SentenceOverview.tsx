import { Fragment, type JSX } from 'preact';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { Icon } from '../common/Icon';
import { moveForKey, moveInList } from '../common/keys';
import { useRovingFocus } from '../hooks/useRovingFocus';
import type { Place } from './layout';
import type { TagChanges } from './pins';

interface Props {
  view: TrellisView;
  showsTags: boolean;
  rightToLeft: boolean;
  selected: Place | null;
  changes: TagChanges;
  onSelect: (place: Place) => void;
}

/** The tagged sentence as running text, to find one's way in a trellis that is wider than the panel. */
export function SentenceOverview({ view, showsTags, rightToLeft, selected, changes, onSelect }: Props): JSX.Element {
  const cursor = Math.min(selected?.column ?? 0, view.columns.length - 1);
  const list = useRovingFocus(cursor);
  const withCells = [...view.columns.keys()].filter((column) => view.columns[column].cells.length > 0);

  function select(column: number): void {
    if (withCells.includes(column))
      onSelect({ column, tag: view.bestTags?.[column] ?? view.columns[column].cells[0].tag });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event, rightToLeft);
    if (!move) return;
    event.preventDefault();
    select(withCells[moveInList(withCells.indexOf(cursor), withCells.length, move)]);
  }

  return (
    <div
      ref={list}
      class="sentence-overview"
      role="listbox"
      aria-label="Words"
      aria-orientation="horizontal"
      dir={rightToLeft ? 'rtl' : 'ltr'}
      onKeyDown={onKeyDown}
    >
      {view.columns.map(({ word, unknown, givenTag, pinnedTag }, column) => {
        const tag = showsTags ? view.bestTags?.[column] : undefined;
        return (
          <Fragment key={column}>
            <span
              class={classes('choice tagged-word', { changed: changes.has(column) })}
              role="option"
              aria-selected={column === selected?.column}
              tabindex={column === cursor ? 0 : -1}
              onClick={() => select(column)}
            >
              <bdi class={classes('word', { unknown })}>{word}</bdi>
              {tag && (
                <bdi class={classes('tag', { disagrees: givenTag !== undefined && givenTag !== tag })}>{tag}</bdi>
              )}
              {pinnedTag !== undefined && <Icon name="pinned" />}
            </span>{' '}
          </Fragment>
        );
      })}
    </div>
  );
}
