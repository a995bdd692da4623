import type { JSX } from 'preact';
import type { ChartChild, ChartEntry } from '../../../server/src/protocol/sentence-views';
import { Equation } from '../common/Equation';
import { LineLinks } from '../common/LineLinks';
import { toLog10 } from '../common/probabilities';
import { isMaxRule, rivalRank, widthOf, type AnyChart, type ChartSelection } from './cells';

interface Props {
  view: AnyChart;
  entry: ChartEntry;
  onSelect: (selection: ChartSelection) => void;
}

/** Shows a symbol's rule in the current parse, or else in its best derivation, and how its numbers are computed. */
export function EntryArithmetic({ view, entry, onSelect }: Props): JSX.Element {
  const { symbol, rule } = entry;
  const { line } = rule;
  const subtreeName = rivalRank(view) && entry.inBestParse ? 'subtree' : 'best';
  const [bestName, ruleName] = isMaxRule(view) ? ['score', 'rule’s posterior'] : [subtreeName, 'rule'];
  const named = (quantity: string, label: string): JSX.Element => (
    <>
      {quantity}(<bdi>{label}</bdi>)
    </>
  );

  function drawChild(child: ChartChild, index: number): JSX.Element {
    const { start, end, label } = child;
    if (child.isWord)
      return (
        <span key={index}>
          ‘<bdi>{label}</bdi>’
        </span>
      );
    if (widthOf(child) === 0)
      return (
        <bdi key={index} title="Yields no words here">
          {label}
        </bdi>
      );
    return (
      <button
        key={index}
        type="button"
        class="rule-child"
        title="Select this child"
        onClick={() => onSelect({ start, end, symbol: label })}
      >
        <bdi>{label}</bdi>
      </button>
    );
  }

  return (
    <div class="entry-arithmetic">
      <div class="rule">
        <bdi class="rule-parent">{symbol}</bdi> → {rule.children.length > 0 ? rule.children.map(drawChild) : <i>ε</i>}
        {line !== undefined && <LineLinks lines={[line]} />}
      </div>
      <Equation
        result={{ name: named(bestName, symbol), log10: entry.best }}
        factors={[
          { name: ruleName, log10: rule.log10 },
          ...rule.children
            .filter(({ isWord }) => !isWord)
            .map(({ label, best }) => ({ name: named(bestName, label), log10: best })),
        ]}
      />
      {view.kind === 'chart' && (
        <Equation
          result={{ name: 'posterior', log10: toLog10(entry.posterior) }}
          factors={[
            { name: 'inside', log10: entry.inside },
            { name: 'outside', log10: entry.outside },
            { name: 'all parses', log10: view.totalLog10, operator: '÷' },
          ]}
        />
      )}
    </div>
  );
}
