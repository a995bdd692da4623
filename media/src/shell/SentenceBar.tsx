import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { PanelStatus } from '../../../server/src/protocol/panel';
import type { Verb } from '../../../server/src/protocol/request-parts';
import type { View } from '../../../server/src/protocol/views';
import { Icon } from '../common/Icon';
import { IconButton } from '../common/IconButton';
import { Switch } from '../common/Switch';
import type { Send } from './host';
import { SentenceBox, useDraft } from './SentenceBox';

const VERB_NAMES: Record<Verb, string> = { tag: 'Tag', parse: 'Parse', score: 'Score' };

interface Props {
  status: PanelStatus;
  /** The kind of the current view. */
  shown: View['kind'] | undefined;
  send: Send;
}

export function SentenceBar({ status, shown, send }: Props): JSX.Element {
  const [first, second] = [useDraft(status.sentence), useDraft(status.other ?? '')];
  const [verb, setVerb] = useState(status.verb);
  useLayoutEffect(() => setVerb(status.verb), [status.verb]);
  const isDrawn = shown === 'automaton';
  const canCompare =
    verb === 'score' && !isDrawn && !['trellis', 'spans', 'report', 'classification'].includes(shown ?? '');

  function submit(chosenVerb: Verb): void {
    setVerb(chosenVerb);
    if (first.text.trim() === '') {
      first.box.current?.focus();
      return;
    }
    const other = chosenVerb === 'score' ? second.take() : '';
    send({ type: 'submit', verb: chosenVerb, sentence: first.take(), ...(other !== '' && { other }) });
  }

  return (
    <header class="sentence-bar">
      <SentenceBox
        draft={first}
        label="Sentence"
        placeholder={`Type a sentence to ${verb}`}
        onSubmit={() => submit(verb)}
      >
        <IconButton icon="submit" label={`${VERB_NAMES[verb]} the sentence (Enter)`} onClick={() => submit(verb)} />
      </SentenceBox>
      {canCompare && (
        <SentenceBox
          isSecond
          draft={second}
          label="Compare with"
          placeholder="Compare with a second sentence"
          onSubmit={() => submit(verb)}
        />
      )}
      <Switch label="What to do with the sentence" options={VERB_NAMES} value={verb} onChange={submit} />
      {status.canDraw && (
        <IconButton
          icon="automaton"
          label="Draw the model as an automaton"
          text="Automaton"
          pressed={isDrawn}
          onClick={() => send({ type: 'draw', isOn: !isDrawn })}
        />
      )}
      <button
        type="button"
        class="flat-button model-button"
        title="Choose the model"
        onClick={() => send({ type: 'chooseModel' })}
      >
        <Icon name="model" />
        <span class="model-name">{status.modelName ?? 'Choose a model…'}</span>
      </button>
      {status.pinned !== undefined && (
        <IconButton
          icon={status.pinned ? 'pinned' : 'pin'}
          label="Pin: do not follow the cursor"
          pressed={status.pinned}
          onClick={() => send({ type: 'setPinned', pinned: !status.pinned })}
        />
      )}
    </header>
  );
}
