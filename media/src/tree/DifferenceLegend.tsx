import type { JSX } from 'preact';
import { DIFFERENCE_NAMES, type Difference } from './differences';

export function DifferenceLegend({ differences, lead }: { differences: Difference[]; lead?: string }): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {lead && differences.length > 0 && <li>{lead}</li>}
      {differences.map((difference) => (
        <li key={difference}>
          <span class="key" data-differs={difference} />
          {DIFFERENCE_NAMES[difference]}
        </li>
      ))}
    </ul>
  );
}
