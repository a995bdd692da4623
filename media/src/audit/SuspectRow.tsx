import type { JSX } from 'preact';
import { labelName, type Passage, type Suspect, type SuspectState } from '../../../server/src/protocol/audit';

/** Shows a passage centred on its words, as in a concordance, so that they line up in a list. */
export function InContext({ passage: { before, words, after } }: { passage: Passage }): JSX.Element {
  return (
    <span class="passage" dir="auto">
      <span class="passage-before">
        <span>{before}</span>
      </span>{' '}
      <b>{words}</b> <span class="passage-after">{after}</span>
    </span>
  );
}

export function Change({ suspect: { written, suggestion } }: { suspect: Suspect }): JSX.Element {
  return (
    <span class="suspect-change">
      <bdi class="suspect-written">{labelName(written)}</bdi> →{' '}
      <bdi class="suspect-suggestion">{labelName(suggestion)}</bdi>
    </span>
  );
}

export function SuspectRow({ suspect, state }: { suspect: Suspect; state: SuspectState }): JSX.Element {
  return (
    <>
      <Change suspect={suspect} />
      <InContext passage={suspect} />
      <span class="suspect-state">{state === 'open' ? '' : state}</span>
    </>
  );
}
