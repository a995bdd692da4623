import type { JSX } from 'preact';
import { counted } from '../../../server/src/protocol/numbers';
import type { AutomatonView } from '../../../server/src/protocol/sequence-views';
import { BarList, probabilityRow } from '../common/BarList';
import { IconButton } from '../common/IconButton';
import { toLog10 } from '../common/probabilities';
import { Probability } from '../common/Probability';

interface Props {
  view: AutomatonView;
  index: number;
  onSelect: (state: number) => void;
  /** Goes to the state's rule. It is absent if there is no rule to go to. */
  onReveal?: () => void;
}

export function StateDetails({ view, index, onSelect, onReveal }: Props): JSX.Element {
  const { name, start, stop, emissions = [], omittedEmissions = 0 } = view.states[index];

  function drawArcs(caption: string, thisEnd: 'from' | 'to', otherEnd: 'from' | 'to'): JSX.Element | false {
    const arcs = view.arcs.filter((arc) => arc[thisEnd] === index).sort((a, b) => b.probability - a.probability);
    const rows = arcs.map((arc) => {
      const state = (
        <button type="button" class="link-button" onClick={() => onSelect(arc[otherEnd])}>
          <bdi>{view.states[arc[otherEnd]].name}</bdi>
        </button>
      );
      const word = <bdi>{arc.word}</bdi>;
      return probabilityRow(
        otherEnd === 'to' ? (
          <>
            {word} → {state}
          </>
        ) : (
          <>
            {state} → {word}
          </>
        ),
        toLog10(arc.probability),
      );
    });
    return (
      rows.length > 0 && (
        <div class="state-list">
          <BarList caption={`${counted(rows.length, 'arc')} ${caption}`} rows={rows} />
        </div>
      )
    );
  }

  return (
    <>
      <div class="toolbar">
        <h2 class="inspector-title">
          <span>
            State <bdi>{name}</bdi>
          </span>
          {start > 0 && (
            <span class="inspector-value">
              start <Probability log10={toLog10(start)} />
            </span>
          )}
          {stop > 0 && (
            <span class="inspector-value">
              stop <Probability log10={toLog10(stop)} />
            </span>
          )}
        </h2>
        {onReveal && <IconButton icon="goTo" label="Go to rule (Enter)" text="Go to rule" onClick={onReveal} />}
      </div>
      <div class="columns">
        {emissions.length > 0 && (
          <div class="state-list">
            <BarList
              caption="Emits"
              rows={emissions.map(({ word, probability }) => probabilityRow(<bdi>{word}</bdi>, toLog10(probability)))}
            />
            {omittedEmissions > 0 && <p class="hint">and {counted(omittedEmissions, 'more word')}</p>}
          </div>
        )}
        {drawArcs('out', 'from', 'to')}
        {drawArcs('in', 'to', 'from')}
      </div>
      {view.omitted.arcs > 0 && <p class="hint">Arcs that the drawing leaves out are not listed.</p>}
    </>
  );
}
