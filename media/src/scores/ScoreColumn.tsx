import type { JSX } from 'preact';
import { formatProbability } from '../../../server/src/protocol/numbers';
import { Bar } from '../common/BarList';
import { classes } from '../common/classes';
import { Probability } from '../common/Probability';
import { SCREEN } from '../common/Shapes';
import { isRightToLeft } from '../common/words';
import { useListbox } from '../hooks/useListbox';
import { barShare, formatPerplexity, orderColour, orderName, type ScoredSentence } from './scores';

interface Props {
  name: string;
  sentence: ScoredSentence;
  decades: number;
  selected: number | null;
  onSelect: (word: number | null) => void;
}

export function ScoreColumn({ name, sentence, decades, selected, onSelect }: Props): JSX.Element {
  const { words, log10, perplexity } = sentence;
  // The last word is the end mark, which is in Latin letters.
  const rightToLeft = isRightToLeft(words.slice(0, -1).map(({ word }) => word));
  const { list, option } = useListbox({ length: words.length, selected, rightToLeft, onSelect });
  return (
    <div class="score-column">
      <p class="totals">
        <span>
          {name} <Probability log10={log10} />
        </span>
        <span>
          Perplexity <span class="number">{formatPerplexity(perplexity)}</span>
        </span>
      </p>
      <div class="score-list" aria-label={`${name}, word by word`} dir={rightToLeft ? 'rtl' : 'ltr'} {...list}>
        {words.map((score, index) => (
          <div
            key={index}
            class="choice score"
            style={{ '--bar': orderColour(score, SCREEN) }}
            aria-label={`${score.word}, ${formatProbability(score.log10, 3)}, ${orderName(score)}`}
            {...option(index)}
          >
            <span class="score-word clipped" title={score.word}>
              <bdi class={classes('word', { unknown: score.isUnknown })}>{score.word}</bdi>
            </span>
            <Bar share={barShare(score.log10, decades)} />
            <bdi class="score-order">{orderName(score)}</bdi>
            <Probability log10={score.log10} digits={3} />
          </div>
        ))}
      </div>
    </div>
  );
}
