import type { JSX } from 'preact';
import type { TrellisCell, TrellisView } from '../../../server/src/protocol/sentence-views';
import { Equation } from '../common/Equation';
import { toLog10 } from '../common/probabilities';
import { Probability } from '../common/Probability';
import { cellAt, termsAt } from './edges';
import { FeatureTable } from './FeatureTable';
import type { Place } from './layout';
import { cellValue, type Mode } from './modes';
import { Quantity } from './notation';
import { TermTable } from './TermTable';

const CELL_MEANINGS: Record<Mode, string> = {
  viterbi: 'The best path that gives this word this tag: the largest of these products.',
  forward: 'All paths that give this word this tag: the sum of these products.',
  backward: 'The rest of the sentence, given this tag here: the sum of these products.',
  posterior: 'The probability of this tag here, given the whole sentence.',
};

const FACTORS = 'A factor ψ is e to the power of a score, so it may exceed 1.';
const NORMALISER = 'Z is the sum over all paths. Dividing by it turns a path’s product into its probability.';

interface Props {
  view: TrellisView;
  place: Place;
  mode: Mode;
}

export function CellArithmetic({ view, place, mode }: Props): JSX.Element {
  const cell = cellAt(view, place);
  if (!cell) return <StopArithmetic view={view} place={place} mode={mode} />;
  const { word, pinnedTag } = view.columns[place.column];
  const at = place.column + 1;
  const isExcluded = pinnedTag !== undefined && pinnedTag !== cell.tag;
  const features = cell.features && <FeatureTable word={word} tag={cell.tag} features={cell.features} />;
  return (
    <>
      <h2 class="inspector-title">
        <span>
          <bdi class="word">{word}</bdi> as <bdi>{cell.tag}</bdi>
        </span>
        <span class="inspector-value">
          <Quantity mode={mode} at={at}>
            <bdi>{cell.tag}</bdi>
          </Quantity>{' '}
          = <Probability log10={cellValue(cell, mode)} />
        </span>
      </h2>
      {isExcluded && (
        <p>
          The pin excludes this tag: the word is held to <bdi>{pinnedTag}</bdi>, so no path passes through this cell.
        </p>
      )}
      {mode === 'posterior' && features}
      {!isExcluded && <Derivation {...{ view, place, mode, cell }} />}
      {mode !== 'posterior' && features}
    </>
  );
}

function Derivation({ view, place, mode, cell }: Props & { cell: TrellisCell }): JSX.Element {
  const { unknown } = view.columns[place.column];
  if (view.isEndless && mode === 'backward' && place.column === view.columns.length - 1)
    return <p class="hint">Nothing follows the last word, and the model has no stop, so this is 1.</p>;
  return (
    <>
      <p class="hint">
        {CELL_MEANINGS[mode]}
        {view.isConditional &&
          mode === 'posterior' &&
          ' It weighs this score against those of the other tags, and of the tags around it.'}
      </p>
      {mode === 'posterior' ? (
        <Posterior cell={cell} at={place.column + 1} view={view} />
      ) : (
        <TermTable view={view} place={place} recurrence={mode} terms={cell.terms[mode]} />
      )}
      {view.isConditional && mode !== 'posterior' && (
        <p class="hint">
          {FACTORS} {mode === 'backward' && `Each β includes a division by Z. ${NORMALISER}`}
        </p>
      )}
      {unknown && !view.isConditional && (mode === 'viterbi' || mode === 'forward') && (
        <p class="hint">The model has not seen this word, so it estimates the emission.</p>
      )}
      {view.order === 3 && mode !== 'posterior' && (
        <p class="hint">
          In a trigram model, a cell gathers every pair of tags that ends in its tag.
          {mode === 'backward' && ' Each transition is the mean over those pairs, weighted by α.'}
        </p>
      )}
    </>
  );
}

function Posterior({ view, cell, at }: { view: TrellisView; cell: TrellisCell; at: number }): JSX.Element {
  if (view.totalLog10 === null) return <p>It is undefined here, because the sentence has probability zero.</p>;
  const name = (mode: Mode): JSX.Element => (
    <Quantity mode={mode} at={at}>
      <bdi>{cell.tag}</bdi>
    </Quantity>
  );
  return (
    <Equation
      result={{ name: name('posterior'), log10: toLog10(cell.posterior) }}
      factors={[
        { name: name('forward'), log10: cell.forward },
        { name: name('backward'), log10: cell.backward },
        ...(view.isConditional ? [] : [{ name: 'all paths', log10: view.totalLog10, operator: '÷' } as const]),
      ]}
    />
  );
}

/** Explains the stop state. It has no useful backward value or posterior, so those modes show its forward sum. */
function StopArithmetic({ view, place, mode }: Props): JSX.Element {
  const isBest = mode === 'viterbi';
  const recurrence = isBest ? 'viterbi' : 'forward';
  const terms = termsAt(view, place, recurrence);
  return (
    <>
      <h2 class="inspector-title">
        <span>End of the sentence</span>
        <span class="inspector-value">
          {isBest ? 'best path' : 'all paths'} = <Probability log10={isBest ? view.log10 : view.totalLog10} />
        </span>
      </h2>
      <p class="hint">The step into the stop state: the {isBest ? 'largest' : 'sum'} of these products.</p>
      {terms && <TermTable view={view} place={place} recurrence={recurrence} terms={terms} />}
      {view.isConditional && (
        <p class="hint">
          {FACTORS} {NORMALISER}
        </p>
      )}
    </>
  );
}
