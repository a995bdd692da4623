import type { JSX } from 'preact';
import { formatCount } from '../../../server/src/protocol/numbers';
import { IconButton } from '../common/IconButton';

/** The state of stepping through a table's rows, in the order in which they are shown. */
export interface Walk {
  /** The current step, counted from 0, or −1 before the first step. */
  position: number;
  count: number;
  goTo: (position: number) => void;
}

export function Walker({ walk: { position, count, goTo } }: { walk: Walk }): JSX.Element {
  return (
    <div class="stepper" role="group" aria-label="Walk through the rows">
      <IconButton icon="previous" label="Previous row" disabled={position < 1} onClick={() => goTo(position - 1)} />
      <span class="stepper-position" aria-live="polite">
        {position < 0 ? 'Walk' : `${formatCount(position + 1)}/${formatCount(count)}`}
      </span>
      <IconButton icon="next" label="Next row" disabled={position + 1 >= count} onClick={() => goTo(position + 1)} />
    </div>
  );
}
