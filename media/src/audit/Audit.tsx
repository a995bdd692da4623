import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useState } from 'preact/hooks';
import type { AuditView, SuspectMessage, SuspectState } from '../../../server/src/protocol/audit';
import { plainKey } from '../common/keys';
import { Notice } from '../common/Notice';
import { useHostMessage } from '../hooks/useHostMessage';
import { useListbox } from '../hooks/useListbox';
import { focusCursor } from '../hooks/useRovingFocus';
import { SendContext } from '../shell/host';
import { SuspectDetails } from './SuspectDetails';
import { SuspectRow } from './SuspectRow';

export function Audit({ view }: { view: AuditView }): JSX.Element {
  const send = useContext(SendContext);
  const { id, title, summary, suspects } = view;
  const [selected, setSelected] = useState(0);
  const [states, setStates] = useState<SuspectState[]>(() => suspects.map(() => 'open'));
  const [refusal, setRefusal] = useState<string>();
  useHostMessage((message) => {
    if (message.type !== 'suspectStates' || message.audit !== id) return;
    if (message.states) setStates(message.states);
    if (message.selected !== undefined) setSelected(message.selected);
    if (message.refusal) setRefusal(message.refusal);
  });

  const sendAction = (action: SuspectMessage['action'], index: number, example?: number): void =>
    send?.({ type: 'suspect', audit: id, index, action, example });

  function goTo(index: number | null): void {
    if (index === null) return;
    setSelected(index);
    setRefusal(undefined);
    sendAction('show', index);
  }
  const { list, option } = useListbox({ length: suspects.length, selected, onSelect: goTo });
  useLayoutEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body) focusCursor(list.ref.current);
  }, []);

  function decide(action: 'accept' | 'dismiss' | 'restore'): void {
    const state = states[selected];
    if (action === 'restore' ? state !== 'dismissed' : state !== 'open') return;
    sendAction(action, selected);
    setRefusal(undefined);
    focusCursor(list.ref.current);
    const next = states.indexOf('open', selected + 1);
    if (action !== 'restore' && next >= 0) goTo(next);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const key = plainKey(event);
    // A key that is held down would decide suspects that nobody has read.
    if (key === 'A' && !event.repeat) decide('accept');
    else if (key === 'D' && !event.repeat) decide(states[selected] === 'dismissed' ? 'restore' : 'dismiss');
    else return;
    event.preventDefault();
  }

  const tally = (['accepted', 'dismissed'] as const)
    .map((state) => ({ state, count: states.filter((suspectState) => suspectState === state).length }))
    .flatMap(({ state, count }) => (count > 0 ? `${count} ${state}` : []));
  return (
    <section class="view view-audit" data-view="audit" aria-label="Likely errors" onKeyDown={onKeyDown}>
      <div class="toolbar">
        <h2 class="report-title">{title}</h2>
        <span class="hint" role="status">
          {tally.join(' · ')}
        </span>
      </div>
      <p class="audit-summary">{summary}</p>
      {refusal && <Notice severity="warning">{refusal}</Notice>}
      {suspects.length === 0 ? (
        <Notice severity="info">Nothing here is contradicted by the rest. A larger corpus gives more evidence.</Notice>
      ) : (
        <>
          <div class="suspects" aria-label="Suspects, likeliest first" {...list}>
            {suspects.map((suspect, index) => (
              <div key={index} class="choice suspect" data-state={states[index]} {...option(index)}>
                <SuspectRow suspect={suspect} state={states[index]} />
              </div>
            ))}
          </div>
          <SuspectDetails
            suspect={suspects[selected]}
            state={states[selected]}
            onDecide={decide}
            onExample={(example) => sendAction('show', selected, example)}
          />
        </>
      )}
    </section>
  );
}
