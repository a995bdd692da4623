import { Fragment, type JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ClassificationView } from '../../../server/src/protocol/sequence-views';
import { classes } from '../common/classes';
import { isRightToLeft } from '../common/words';
import { useListbox } from '../hooks/useListbox';
import { useSubject, useSubjectState } from '../hooks/useSubject';
import { describeLead, leadShade, omissionOf } from './leads';

export function ShadedText({ view }: { view: ClassificationView }): JSX.Element {
  const tokens = useMemo(() => view.sentences.flat(), [view]);
  const words = useMemo(() => tokens.map(({ word }) => word), [tokens]);
  const [chosen, select] = useSubjectState<number | null>(useSubject(words), null);
  const selected = chosen !== null && chosen < tokens.length ? chosen : null;
  const rightToLeft = isRightToLeft(words.filter((word) => word !== '</s>'));
  const { list, option } = useListbox({ length: tokens.length, selected, rightToLeft, onSelect: select });
  let position = 0;
  return (
    <>
      <div
        class="shaded-text"
        aria-label="The text"
        aria-orientation="horizontal"
        dir={rightToLeft ? 'rtl' : 'ltr'}
        {...list}
      >
        {view.sentences.map((sentence, number) => (
          <div key={number} role="group" aria-label={`Sentence ${number + 1}`}>
            {sentence.map(({ word, lead }, index) => (
              <Fragment key={index}>
                <bdi
                  class={classes('lead', { against: lead < 0 })}
                  style={{ '--shade': leadShade(lead).toFixed(2) }}
                  title={describeLead(lead, view)}
                  {...option(position++)}
                >
                  {word}
                </bdi>{' '}
              </Fragment>
            ))}
          </div>
        ))}
      </div>
      <ul class="legend" aria-label="Legend">
        {view.models.slice(0, 2).map(({ label }, rank) => (
          <li key={rank}>
            <span class={classes('key lead', { against: rank > 0 })} />
            <span>
              likelier under <bdi>{label}</bdi>
            </span>
          </li>
        ))}
        <li>{omissionOf(view)}</li>
      </ul>
      <p class="hint" aria-live="polite">
        {selected === null ? (
          'Select a word to see its lead.'
        ) : (
          <>
            Here{' '}
            <b>
              <bdi>{words[selected]}</bdi>
            </b>{' '}
            is {describeLead(tokens[selected].lead, view)}.
          </>
        )}
      </p>
    </>
  );
}
