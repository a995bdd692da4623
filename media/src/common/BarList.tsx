import type { ComponentChildren, JSX } from 'preact';
import type { Log10 } from '../../../server/src/protocol/sentence-views';
import { clamp } from './geometry';
import { fromLog10 } from './probabilities';
import { Probability } from './Probability';

export interface BarRow {
  name: ComponentChildren;
  /** The length of the bar, from 0 to 1. */
  share: number;
  value: ComponentChildren;
}

export function probabilityRow(name: ComponentChildren, log10: Log10): BarRow {
  return { name, share: fromLog10(log10), value: <Probability log10={log10} /> };
}

export function Bar({ share }: { share: number }): JSX.Element {
  return (
    <span class="bar" aria-hidden="true">
      <span style={{ width: `${(clamp(share, 0, 1) * 100).toFixed(1)}%` }} />
    </span>
  );
}

export function BarList({ caption, rows }: { caption: ComponentChildren; rows: readonly BarRow[] }): JSX.Element {
  return (
    <table class="bar-list">
      <caption>{caption}</caption>
      <tbody>
        {rows.map(({ name, share, value }, index) => (
          <tr key={index}>
            <th scope="row" class="clipped">
              {name}
            </th>
            <td>
              <Bar share={share} />
            </td>
            <td>{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
