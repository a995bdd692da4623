import type { JSX } from 'preact';
import { describeFix, type Suspect, type SuspectState } from '../../../server/src/protocol/audit';
import { Change, InContext } from './SuspectRow';

const NOTES = {
  accepted: 'Accepted. Undo takes it back.',
  changed: 'The sentence has changed since the audit.',
};

interface Props {
  suspect: Suspect;
  state: SuspectState;
  onDecide: (action: 'accept' | 'dismiss' | 'restore') => void;
  onExample: (index: number) => void;
}

export function SuspectDetails({ suspect, state, onDecide, onExample }: Props): JSX.Element {
  const button = (action: Parameters<Props['onDecide']>[0], text: string, key: string): JSX.Element => (
    <button
      type="button"
      class={action === 'accept' ? 'button primary' : 'button'}
      data-edits
      aria-keyshortcuts={key}
      onClick={() => onDecide(action)}
    >
      {text} <kbd aria-hidden="true">{key}</kbd>
    </button>
  );
  return (
    <div class="suspect-details">
      <div class="toolbar">
        <p>
          <b dir="auto">{suspect.words}</b> <Change suspect={suspect} />{' '}
          <span class="hint">
            {suspect.file}:{suspect.line}
          </span>
        </p>
        {state === 'open' && button('accept', describeFix(suspect), 'A')}
        {state === 'open' && button('dismiss', 'Dismiss', 'D')}
        {state === 'dismissed' && button('restore', 'Restore', 'D')}
        {(state === 'accepted' || state === 'changed') && <span class="hint">{NOTES[state]}</span>}
      </div>
      <p class="suspect-reason">{suspect.reason}</p>
      <div role="group" aria-label="Counter-examples">
        <p class="hint">
          {suspect.suggestion === null ? 'Without the phrase elsewhere' : `As ${suspect.suggestion} elsewhere`}
        </p>
        {suspect.examples.map((example, index) => (
          <button key={index} type="button" class="choice counter-example" onClick={() => onExample(index)}>
            <span class="example-place" title={`${example.file}:${example.line}`}>
              {example.file}:{example.line}
            </span>
            <InContext passage={example} />
          </button>
        ))}
      </div>
    </div>
  );
}
