import type { JSX } from 'preact';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { Icon } from '../common/Icon';
import type { Mode } from './modes';

interface Props {
  view: TrellisView;
  mode: Mode;
  hasChosenPath: boolean;
}

export function TrellisLegend({ view, mode, hasChosenPath }: Props): JSX.Element {
  const { bestTags, columns } = view;
  const disagrees =
    bestTags && columns.some(({ givenTag }, column) => givenTag !== undefined && givenTag !== bestTags[column]);
  return (
    <ul class="legend" aria-label="Legend">
      {bestTags && (
        <li>
          <span class="key key-best" />
          best path
        </li>
      )}
      {hasChosenPath && (
        <li>
          <span class="key key-chosen" />
          chosen path
        </li>
      )}
      <li>
        <span class="key key-pointer" />
        {mode === 'backward' ? 'largest term' : 'back-pointer'}
      </li>
      {bestTags && (
        <li>
          <span class="key key-shade" />
          posterior
        </li>
      )}
      {columns.some(({ unknown }) => unknown) && (
        <li>
          <span class="word unknown">unknown word</span>
        </li>
      )}
      {columns.some(({ pinnedTag }) => pinnedTag !== undefined) && (
        <li>
          <Icon name="pinned" />
          pinned
        </li>
      )}
      {disagrees && (
        <li>
          <span class="key key-given" />
          tag in the file
        </li>
      )}
      {view.isConditional && mode !== 'posterior' && <li>The numbers are products of factors, and may exceed 1.</li>}
    </ul>
  );
}
