import type { JSX } from 'preact';
import { counted } from '../../../server/src/protocol/numbers';
import type { ChartCell, ChartEntry, Log10 } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { moveForKey, moveInList } from '../common/keys';
import { toLog10 } from '../common/probabilities';
import { Probability } from '../common/Probability';
import { useRovingFocus } from '../hooks/useRovingFocus';

interface Props {
  cell: ChartCell;
  selected: ChartEntry;
  /** Without a parse, every outside probability and posterior is zero, and they are left out. */
  hasParse: boolean;
  isMaxRule: boolean;
  /** The rank of the parse that is shown, if it is not the best one. */
  rank: number | undefined;
  onSelect: (symbol: string) => void;
}

function drawNumber(log10: Log10, className?: string): JSX.Element {
  return (
    <td class={className}>
      <Probability log10={log10} digits={3} />
    </td>
  );
}

export function EntryTable({ cell, selected, hasParse, isMaxRule, rank, onSelect }: Props): JSX.Element {
  const { entries, omitted } = cell;
  const frame = useRovingFocus(`${cell.start} ${cell.end} ${selected.symbol}`);

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event);
    if (!move) return;
    event.preventDefault();
    onSelect(entries[moveInList(entries.indexOf(selected), entries.length, move)].symbol);
  }

  return (
    <div ref={frame} class="table-frame entries-frame">
      <table class="entries" role="grid" aria-label="Symbols" onKeyDown={onKeyDown}>
        <thead>
          <tr>
            <th>Symbol</th>
            {rank ? (
              <th
                title={`The ${isMaxRule ? 'score' : 'probability'} of its subtree in parse ${rank}, or else of its best subtree`}
              >
                {isMaxRule ? 'Score' : 'Subtree'}
              </th>
            ) : isMaxRule ? (
              <th title="The product of the posteriors of the rules in its best subtree">Score</th>
            ) : (
              <th title="The probability of its best derivation of these words">Best</th>
            )}
            <th title="The sum over all its derivations of these words">Inside</th>
            {hasParse && (
              <th class="outside" title="The probability of the rest of the sentence around it">
                Outside
              </th>
            )}
            {hasParse && <th title="The probability that a parse of the sentence uses it">Posterior</th>}
          </tr>
        </thead>
        <tbody>
          {entries.map((entry) => (
            <tr
              key={entry.symbol}
              class={classes('choice entry', { best: entry.inBestParse })}
              aria-selected={entry === selected}
              tabindex={entry === selected ? 0 : -1}
              data-symbol={entry.symbol}
              onClick={() => onSelect(entry.symbol)}
            >
              <th
                scope="row"
                title={
                  entry.inBestParse ? `${entry.symbol}, in ${rank ? `parse ${rank}` : 'the best parse'}` : entry.symbol
                }
              >
                <bdi>{entry.symbol}</bdi>
              </th>
              {drawNumber(entry.best)}
              {drawNumber(entry.inside)}
              {hasParse && drawNumber(entry.outside, 'outside')}
              {hasParse && drawNumber(toLog10(entry.posterior))}
            </tr>
          ))}
        </tbody>
      </table>
      {omitted > 0 && <p class="hint">and {counted(omitted, 'less likely symbol')}</p>}
    </div>
  );
}
