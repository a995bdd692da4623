import type { JSX } from 'preact';
import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { Conditional } from '../common/Conditional';
import { Probability } from '../common/Probability';
import { Totals } from '../common/Totals';

/** The line above a trellis. A CRF's paths sum to 1, so only the best one's probability says anything. */
export function PathTotals({ view }: { view: TrellisView }): JSX.Element {
  if (!view.isConditional) return <Totals noun="path" best={view.log10} total={view.totalLog10} />;
  const given = view.columns.some(({ pinnedTag }) => pinnedTag !== undefined) ? 'words, pins' : 'words';
  return (
    <p class="totals">
      <span title="How sure the CRF is that every tag of the best path is right">
        Best path of the CRF: <Conditional of="tags" given={given} /> = <Probability log10={view.log10} digits={3} />
      </span>
    </p>
  );
}
