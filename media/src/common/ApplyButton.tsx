import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { SendContext } from '../shell/host';

/** Asks the host to write what is on show to its document. */
export function ApplyButton({ title, text = 'Apply' }: { title: string; text?: string }): JSX.Element {
  const send = useContext(SendContext);
  return (
    <button type="button" class="button primary" title={title} onClick={() => send?.({ type: 'apply' })}>
      {text}
    </button>
  );
}
