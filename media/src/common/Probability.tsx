import type { JSX } from 'preact';
import type { Log10 } from '../../../server/src/protocol/sentence-views';
import { typeset } from './probabilities';

export function Probability({ log10, digits }: { log10: Log10; digits?: number }): JSX.Element {
  const { base, exponent } = typeset(log10, digits);
  return (
    <span class="number">
      {base}
      {exponent && <sup>{exponent}</sup>}
    </span>
  );
}
