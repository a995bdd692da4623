import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../server/src/protocol/numbers';
import type { Tally } from '../../../server/src/protocol/search';
import { Bar } from '../common/BarList';
import { RowList } from './RowList';

interface Props {
  tally: Tally;
  total: number;
  onChoose: (value: string) => void;
}

export function TallyList({ tally: { rows }, total, onChoose }: Props): JSX.Element {
  const [selected, setSelected] = useState(-1);
  function draw(row: number): JSX.Element {
    const [value, count] = rows[row];
    return (
      <div class="tally" title={value}>
        <bdi class="tally-value">{value || <i class="hint">none</i>}</bdi>
        <Bar share={count / rows[0][1]} />
        <span class="number">{formatCount(count)}</span>
        <span class="number hint">{((100 * count) / total).toFixed(1)}%</span>
      </div>
    );
  }
  return (
    <RowList
      label="Tally"
      length={rows.length}
      {...{ selected, draw }}
      onSelect={setSelected}
      onActivate={(row) => onChoose(rows[row][0])}
    />
  );
}
