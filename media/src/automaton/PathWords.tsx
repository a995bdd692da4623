import { Fragment, type JSX } from 'preact';
import type { AutomatonPath, AutomatonView } from '../../../server/src/protocol/sequence-views';
import { classes } from '../common/classes';
import { isRightToLeft } from '../common/words';
import { useListbox } from '../hooks/useListbox';

interface Props {
  view: AutomatonView;
  path: AutomatonPath;
  step: number | null;
  onStep: (step: number | null) => void;
}

/** The sentence, each word with the state that it leads to. */
export function PathWords({ view, path: { words, steps }, step, onStep }: Props): JSX.Element {
  const rightToLeft = isRightToLeft(words);
  const { list, option } = useListbox({
    length: steps.length,
    selected: step === null ? null : step - 1,
    rightToLeft,
    onSelect: (index) => onStep(index === null ? null : index + 1),
  });
  return (
    <div
      class="sentence-overview"
      aria-label="Words"
      aria-orientation="horizontal"
      dir={rightToLeft ? 'rtl' : 'ltr'}
      {...list}
    >
      {words.map((word, index) => {
        const state = index < steps.length ? view.states[steps[index].state] : undefined;
        return (
          <Fragment key={index}>
            <span
              class={`tagged-word ${state ? 'choice' : 'unreached'}`}
              {...(state ? option(index) : { role: 'option', 'aria-disabled': true })}
            >
              <bdi class={classes('word', { disagrees: index === steps.length })}>{word}</bdi>
              {state && state.name !== word && <bdi class="tag">{state.name}</bdi>}
            </span>{' '}
          </Fragment>
        );
      })}
    </div>
  );
}
