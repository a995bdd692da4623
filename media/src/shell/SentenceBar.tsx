import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { PanelStatus } from '../../../server/src/protocol/panel';
import type { Verb } from '../../../server/src/protocol/requests';
import { Icon } from '../common/Icon';
import { IconButton } from '../common/IconButton';
import { Switch } from '../common/Switch';
import type { Send } from './host';

const VERB_NAMES: Record<Verb, string> = { tag: 'Tag', parse: 'Parse' };

export function SentenceBar({ status, send }: { status: PanelStatus; send: Send }): JSX.Element {
  const [text, setText] = useState(status.sentence);
  const [verb, setVerb] = useState(status.verb);
  const box = useRef<HTMLInputElement | null>(null);
  const hasUnsentEdits = useRef(false);

  useLayoutEffect(() => setVerb(status.verb), [status.verb]);
  useLayoutEffect(() => {
    const isTyping = hasUnsentEdits.current && document.hasFocus() && document.activeElement === box.current;
    if (isTyping) return;
    hasUnsentEdits.current = false;
    setText(status.sentence);
  }, [status.sentence]);

  function submit(chosenVerb: Verb): void {
    setVerb(chosenVerb);
    if (text.trim() === '') {
      box.current?.focus();
      return;
    }
    hasUnsentEdits.current = false;
    send({ type: 'submit', verb: chosenVerb, sentence: text.trim() });
  }

  // Not a form, which the sandbox of a webview may forbid to submit.
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing) submit(verb);
    if (event.key === 'Escape' && !event.isComposing) {
      hasUnsentEdits.current = false;
      setText(status.sentence);
    }
  }

  return (
    <header class="sentence-bar">
      <div class="sentence-box">
        <input
          ref={box}
          type="text"
          dir="auto"
          aria-label="Sentence"
          placeholder={`Type a sentence to ${verb}`}
          spellcheck={false}
          value={text}
          onKeyDown={onKeyDown}
          onInput={(event) => {
            hasUnsentEdits.current = true;
            setText(event.currentTarget.value);
          }}
        />
        <IconButton icon="submit" label={`${VERB_NAMES[verb]} the sentence (Enter)`} onClick={() => submit(verb)} />
      </div>
      <Switch label="What to do with the sentence" options={VERB_NAMES} value={verb} onChange={submit} />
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
