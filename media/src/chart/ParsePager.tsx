import type { JSX } from 'preact';
import { IconButton } from '../common/IconButton';
import { moveForKey, moveInList } from '../common/keys';
import { formatPercent, fromLog10, shareOf } from '../common/probabilities';
import { Probability } from '../common/Probability';
import { hasMoreParses, rankCount, type RankedChart } from './rivals';

export function ParsePager({ view, onRank }: { view: RankedChart; onRank: (rank: number) => void }): JSX.Element {
  const { rank = 1, log10, totalLog10 } = view;
  const count = rankCount(view);

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event);
    if (!move) return;
    event.preventDefault();
    onRank(moveInList(rank - 1, count, move) + 1);
  }

  return (
    <div
      class="parse-pager"
      role="group"
      aria-label={view.isMaxRule ? 'The parses with the highest scores' : 'The likeliest parses'}
      onKeyDown={onKeyDown}
    >
      <div class="button-group">
        <IconButton icon="previous" label="Previous parse (P)" disabled={rank === 1} onClick={() => onRank(rank - 1)} />
        <IconButton icon="next" label="Next parse (N)" disabled={rank === count} onClick={() => onRank(rank + 1)} />
      </div>
      <p class="totals" role="status">
        <b>{`Parse ${rank} of ${hasMoreParses(view) ? `the ${count} ${view.isMaxRule ? 'best' : 'likeliest'}` : count}`}</b>{' '}
        <span>
          Probability <Probability log10={log10} />
        </span>{' '}
        <span title="The probability of this parse, given the sentence">
          <b>{formatPercent(fromLog10(shareOf(log10, totalLog10)))}</b> of the total
        </span>
      </p>
    </div>
  );
}
