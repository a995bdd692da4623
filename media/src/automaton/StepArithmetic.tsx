import type { JSX } from 'preact';
import type { Log10 } from '../../../server/src/protocol/sentence-views';
import type { AutomatonPath } from '../../../server/src/protocol/sequence-views';
import { Equation } from '../common/Equation';

/** The probability of the path up to a word. */
export function StepArithmetic({ path: { words, steps }, step }: { path: AutomatonPath; step: number }): JSX.Element {
  const productOf = (count: number): Log10 =>
    steps.slice(0, count).reduce<Log10>((sum, { log10 }) => (sum === null || log10 === null ? null : sum + log10), 0);
  return (
    <Equation
      result={{ name: `up to word ${step}`, log10: productOf(step) }}
      factors={[
        ...(step > 1 ? [{ name: `up to word ${step - 1}`, log10: productOf(step - 1) }] : []),
        {
          name: (
            <>
              the step to “<bdi>{words[step - 1]}</bdi>”
            </>
          ),
          log10: steps[step - 1].log10,
        },
      ]}
    />
  );
}
