import type { JSX } from 'preact';
import { counted } from '../../../server/src/protocol/numbers';
import type { TrellisTerm, TrellisTerms, TrellisView } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { Conditional } from '../common/Conditional';
import { NamedNumber, type Factor } from '../common/Equation';
import { Probability } from '../common/Probability';
import type { Place } from './layout';
import type { Recurrence } from './modes';
import { Potential, Quantity, Tags } from './notation';

interface Props {
  view: TrellisView;
  place: Place;
  recurrence: Recurrence;
  terms: TrellisTerms;
}

/** One line for each product in the recurrence, with every number under its name. */
export function TermTable(props: Props): JSX.Element {
  const { recurrence, terms } = props;
  if (terms.shown.length === 0)
    return <p>There are none: no path {recurrence === 'backward' ? 'leads on from' : 'reaches'} this cell.</p>;
  const isMaximum = recurrence === 'viterbi';
  const rows = terms.shown.map((term) => (recurrence === 'backward' ? factorsAfter : factorsBefore)(term, props));
  return (
    <div class="table-frame">
      <table class="terms" aria-label="Products">
        <tbody>
          {terms.shown.map((term, row) => {
            const wins = isMaximum && row === 0 && term.product !== null;
            return (
              <tr key={row} class={classes('term', { wins })}>
                <td class="term-sign">{wins ? 'max' : !isMaximum && row > 0 && '+'}</td>
                {rows[row].map((factor, index) => (
                  <>
                    {index > 0 && <td class="operator">×</td>}
                    <td>
                      <NamedNumber factor={factor} />
                    </td>
                  </>
                ))}
                <td class="operator">=</td>
                <td class="term-product">
                  <Probability log10={term.product} />
                </td>
              </tr>
            );
          })}
          {terms.omitted > 0 && (
            <tr class="terms-omitted">
              <td class="term-sign">{!isMaximum && '+'}</td>
              <td colspan={rows[0].length * 2 - 1}>{counted(terms.omitted, 'smaller product')}</td>
              <td class="operator">{!isMaximum && '='}</td>
              <td class="term-product">{!isMaximum && <Probability log10={terms.omittedSum} />}</td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}

function transitionName(
  { isConditional }: TrellisView,
  from: JSX.Element,
  to: JSX.Element,
  isStop: boolean,
): JSX.Element {
  if (!isConditional) return <Conditional of={to} given={from} />;
  return (
    <>
      <Potential>
        {from} → {to}
      </Potential>
      {isStop && ' ÷ Z'}
    </>
  );
}

function emissionName({ isConditional, columns }: TrellisView, column: number, tag: JSX.Element): JSX.Element {
  const word = columns[column]?.word;
  if (!isConditional) return <Conditional of={word} given={tag} />;
  return (
    <Potential>
      <bdi>{word}</bdi> as {tag}
    </Potential>
  );
}

function factorsBefore(term: TrellisTerm, { view, place, recurrence }: Props): Factor[] {
  const before = <Tags tags={term.tags} edge="start" />;
  const cellTag = <Tags tags={[place.tag]} edge="stop" />;
  const factors: Factor[] = [
    {
      name: (
        <Quantity mode={recurrence} at={place.column}>
          {before}
        </Quantity>
      ),
      log10: term.value,
    },
    { name: transitionName(view, before, cellTag, place.tag === null), log10: term.transition },
  ];
  if (place.tag === null) return factors;
  return [...factors, { name: emissionName(view, place.column, cellTag), log10: term.emission }];
}

function factorsAfter(term: TrellisTerm, { view, place }: Props): Factor[] {
  const nextTag = term.tags.at(-1) ?? null;
  const next = <Tags tags={[nextTag]} edge="stop" />;
  const isTrigram = view.order === 3;
  const history = <Tags tags={isTrigram ? ['…', place.tag] : [place.tag]} edge="start" />;
  const transition = { name: transitionName(view, history, next, nextTag === null), log10: term.transition };
  if (nextTag === null) return [transition];
  const state = isTrigram ? <Tags tags={[place.tag, nextTag]} edge="stop" /> : next;
  return [
    transition,
    { name: emissionName(view, place.column + 1, next), log10: term.emission },
    {
      name: (
        <Quantity mode="backward" at={place.column + 2}>
          {state}
        </Quantity>
      ),
      log10: term.value,
    },
  ];
}
