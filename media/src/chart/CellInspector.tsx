import type { JSX } from 'preact';
import type { ChartCell, ChartEntry, Span } from '../../../server/src/protocol/sentence-views';
import { abridge } from '../common/words';
import { isMaxRule, rivalRank, widthOf, type AnyChart, type ChartSelection } from './cells';
import { EntryArithmetic } from './EntryArithmetic';
import { EntryTable } from './EntryTable';

interface Props {
  view: AnyChart;
  span: Span;
  cell: ChartCell | undefined;
  entry: ChartEntry | undefined;
  onSelect: (selection: ChartSelection) => void;
}

export function CellInspector({ view, span, cell, entry, onSelect }: Props): JSX.Element {
  const { start, end } = span;
  const isOneWord = widthOf(span) === 1;
  return (
    <>
      <h2 class="inspector-title">
        <bdi class="word">{abridge(view.words.slice(start, end), 9)}</bdi>
        <span class="hint">{isOneWord ? `word ${end}` : `words ${start + 1}–${end}`}</span>
      </h2>
      {cell && entry ? (
        <div class="cell-details">
          <EntryTable
            cell={cell}
            selected={entry}
            hasParse={view.kind === 'chart'}
            isMaxRule={isMaxRule(view)}
            rank={rivalRank(view)}
            onSelect={(symbol) => onSelect({ start, end, symbol })}
          />
          <EntryArithmetic view={view} entry={entry} onSelect={onSelect} />
        </div>
      ) : (
        <p>No symbol yields {isOneWord ? 'this word on its own' : 'exactly these words'}.</p>
      )}
    </>
  );
}
