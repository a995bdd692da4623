import type { JSX } from 'preact';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { OVERHANG, type TrellisLayout } from './layout';
import { findDeadEnd } from './modes';
import type { TagChanges } from './pins';

interface Props {
  view: TrellisView;
  layout: TrellisLayout;
  changes: TagChanges;
}

export function TrellisWords({ view, layout, changes }: Props): JSX.Element {
  const deadEnd = view.bestTags ? undefined : findDeadEnd(view).column;
  return (
    <div class="trellis-words">
      {view.columns.map(({ word, unknown, givenTag }, column) => {
        const { x = 0, width = 0 } = layout.columns.get(column) ?? {};
        const disagrees = givenTag !== undefined && view.bestTags !== null && givenTag !== view.bestTags[column];
        return (
          <div
            key={column}
            class={classes('trellis-word', { 'dead-end': column === deadEnd, changed: changes.has(column) })}
            style={{ insetInlineStart: `${x - OVERHANG}px`, width: `${width + 2 * OVERHANG}px` }}
            title={[word, unknown && 'unknown to the model', disagrees && `the file says ${givenTag}`]
              .filter(Boolean)
              .join(' · ')}
          >
            <div class="trellis-word-note" dir="ltr">
              {changes.has(column) ? (
                <span class="was">
                  was <bdi>{changes.get(column)}</bdi>
                </span>
              ) : disagrees ? (
                <span class="disagrees">
                  file: <bdi>{givenTag}</bdi>
                </span>
              ) : (
                column + 1
              )}
            </div>
            <bdi class={classes('word', { unknown })}>{word}</bdi>
          </div>
        );
      })}
    </div>
  );
}
