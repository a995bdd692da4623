import type { ComponentChildren, JSX } from 'preact';
import type { Log10 } from '../../../server/src/protocol/sentence-views';
import { Probability } from './Probability';

export interface Factor {
  name: ComponentChildren;
  log10: Log10;
  /** What joins it to the factor before; `×` by default. */
  operator?: '÷';
}

interface Props {
  factors: Factor[];
  result: Factor;
}

/** `result = a × b ÷ c`, with each number under its name. It wraps between factors. */
export function Equation({ factors, result }: Props): JSX.Element {
  const operatorAt = (index: number): string => (index === 0 ? '=' : (factors[index].operator ?? '×'));
  return (
    <div class="equation">
      <NamedNumber factor={result} />
      {factors.map((factor, index) => (
        <span key={index} class="equation-part">
          <span class="operator">{operatorAt(index)}</span>
          <NamedNumber factor={factor} />
        </span>
      ))}
    </div>
  );
}

export function NamedNumber({ factor }: { factor: Factor }): JSX.Element {
  return (
    <span class="factor">
      <span class="factor-name">{factor.name}</span>
      <Probability log10={factor.log10} />
    </span>
  );
}
