import type { JSX } from 'preact';
import { formatCount } from '../../../server/src/protocol/numbers';
import type { ChartView } from '../../../server/src/protocol/sentence-views';
import { Notice } from '../common/Notice';
import { Totals } from '../common/Totals';

export function ChartHeader({ view }: { view: ChartView }): JSX.Element {
  const { parses } = view;
  return (
    <>
      <Totals noun="parse" best={view.log10} total={view.totalLog10}>
        {parses !== undefined && (
          <span>
            <b>{parses === 'infinite' ? 'Infinitely many' : formatCount(parses)}</b>{' '}
            {parses === '1' ? 'parse' : 'parses'}
          </span>
        )}
      </Totals>
      {view.isMaxRule && (
        <p class="hint">
          The best parse has the highest score, the product of its rules’ posteriors, and may not be the likeliest.
          Cells show inside probabilities.
        </p>
      )}
      {view.note && <Notice severity="info">{view.note}</Notice>}
    </>
  );
}
