import type { ComponentChildren, JSX } from 'preact';

/** Shows a conditional probability, such as `P(NN | DT)`. */
export function Conditional({ of, given }: { of: ComponentChildren; given: ComponentChildren }): JSX.Element {
  return (
    <span class="math">
      <var>P</var>(<bdi>{of}</bdi> | <bdi dir="ltr">{given}</bdi>)
    </span>
  );
}
