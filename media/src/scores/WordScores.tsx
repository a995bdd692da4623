import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { WordScoresView } from '../../../server/src/protocol/sequence-views';
import { Notice } from '../common/Notice';
import { ExportMenu } from '../export/ExportMenu';
import { wordScoresExports } from '../export/wordScoresScene';
import { useSubject, useSubjectState } from '../hooks/useSubject';
import { BackOff } from './BackOff';
import { ScoreColumn } from './ScoreColumn';
import { decadesOf, scaleNote, SENTENCE_NAMES, verdictOf } from './scores';

export function WordScores({ view }: { view: WordScoresView }): JSX.Element {
  const { sentences } = view;
  const subject = useSubject(useMemo(() => sentences[0]?.words.map(({ word }) => word) ?? [], [view]));
  const [place, select] = useSubjectState<{ sentence: number; word: number } | null>(subject, null);
  const selected = place && sentences.at(place.sentence)?.words.at(place.word);
  const decades = decadesOf(view);
  const isPair = sentences.length > 1;
  return (
    <section class="view view-word-scores" data-view="word-scores" aria-label="Word scores">
      <div class="toolbar headline">
        <h2 aria-live="polite">{verdictOf(view) ?? `Each word under the ${view.order}-gram model`}</h2>
        <ExportMenu offers={wordScoresExports(view)} />
      </div>
      {view.note && <Notice severity="info">{view.note}</Notice>}
      <div class="score-columns">
        {sentences.map((sentence, index) => (
          <ScoreColumn
            key={index}
            {...{ sentence, decades }}
            name={isPair ? SENTENCE_NAMES[index] : 'Sentence'}
            selected={selected && place.sentence === index ? place.word : null}
            onSelect={(word) => select(word === null ? null : { sentence: index, word })}
          />
        ))}
      </div>
      <p class="hint">
        {scaleNote(decades)}. Each is labelled with the longest n-gram that the model has seen.
        {isPair &&
          sentences[0].words.length !== sentences[1].words.length &&
          ' Perplexity allows for the difference in length.'}
      </p>
      <div class="inspector" role="region" aria-label="Arithmetic">
        {selected ? (
          <BackOff score={selected} />
        ) : (
          <p class="hint">Select a word to see its arithmetic, and what the model expected.</p>
        )}
      </div>
    </section>
  );
}
