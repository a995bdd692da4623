import type { JSX } from 'preact';
import { DIFFERENCE_NAMES, type Difference } from './differences';

export function DifferenceLegend({ differences }: { differences: Difference[] }): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {differences.map((difference) => (
        <li key={difference}>
          <span class="key" data-differs={difference} />
          {DIFFERENCE_NAMES[difference]}
        </li>
      ))}
    </ul>
  );
}
