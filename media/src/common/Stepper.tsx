import type { JSX } from 'preact';
import { IconButton } from './IconButton';

interface Props {
  /** What one step fills in: `Word`, `Width`. */
  unit: string;
  /** From 1 to `count`; `null` shows the finished table. */
  step: number | null;
  count: number;
  onStep: (step: number | null) => void;
}

/** Buttons that step through an algorithm. From the finished table, forward goes to step 1 and back to the last. */
export function Stepper({ unit, step, count, onStep }: Props): JSX.Element {
  const next = step === count ? null : (step ?? 0) + 1;
  const previous = step === null ? count : step - 1;
  return (
    <div class="stepper" role="group" aria-label="Step through the algorithm">
      <IconButton icon="previous" label="Step back" disabled={previous < 1} onClick={() => onStep(previous)} />
      <span class="stepper-position" aria-live="polite">
        {step === null ? 'Step' : `${unit} ${step}/${count}`}
      </span>
      <IconButton icon="next" label="Step forward" onClick={() => onStep(next)} />
      <IconButton icon="finish" label="Show all steps" disabled={step === null} onClick={() => onStep(null)} />
    </div>
  );
}
