import type { ComponentChildren, JSX } from 'preact';
import type { Log10 } from '../../../server/src/protocol/sentence-views';
import { shareOf } from './probabilities';
import { Probability } from './Probability';

interface Props {
  noun: 'path' | 'parse';
  best: Log10;
  total: Log10;
  children?: ComponentChildren;
}

/** Shows the probability of the best analysis, the total of all analyses, and their ratio. */
export function Totals({ noun, best, total, children }: Props): JSX.Element {
  return (
    <p class="totals">
      {children}
      <span>
        Best {noun} <Probability log10={best} />
      </span>
      <span title={`The probability of the sentence: the sum over all ${noun}s`}>
        All {noun}s <Probability log10={total} />
      </span>
      <span title={`The probability of the best ${noun}, given the sentence`}>
        Best ÷ all <Probability log10={shareOf(best, total)} digits={3} />
      </span>
    </p>
  );
}
