import type { JSX } from 'preact';
import { formatWeight, weightRows } from '../../../server/src/protocol/feature-weights';
import type { FeatureWeights } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { largest } from '../common/geometry';

/** A word, an affix or a tag that is not all ASCII, and so may read from the right. */
const FOREIGN_TEXT = /([^ “”]*[^ -~“”][^ “”]*)/;

interface Props {
  word: string;
  tag: string;
  features: FeatureWeights;
}

/** The features behind a CRF's score for one tag of one word. A bar to the right is for the tag, and one to the left against. */
export function FeatureTable({ word, tag, features }: Props): JSX.Element {
  const { rows, score } = weightRows(features);
  const { length } = features.shown;
  // The lighter features have no bar, since their sum could dwarf the others.
  const heaviest = largest(features.shown.map(({ weight }) => Math.abs(weight))) || 1;
  return (
    <table class="feature-weights">
      <caption>
        For and against <bdi>{tag}</bdi>: <bdi class="word">{word}</bdi> …
      </caption>
      <tbody>
        {rows.map(({ text, weight }, row) => (
          <tr key={row} class={classes('feature', { rest: row === length })}>
            <th scope="row">{text.split(FOREIGN_TEXT).map((part, at) => (at % 2 === 1 ? <bdi>{part}</bdi> : part))}</th>
            <td>
              {row < length && (
                <span class={classes('signed-bar', { against: weight < 0 })} aria-hidden="true">
                  <span style={{ width: `${((50 * Math.abs(weight)) / heaviest).toFixed(1)}%` }} />
                </span>
              )}
            </td>
            <td class="number">{formatWeight(weight)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colspan={2}>
            Score
          </th>
          <td class="number">{formatWeight(score)}</td>
        </tr>
      </tfoot>
    </table>
  );
}
