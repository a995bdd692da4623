import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { SendContext } from '../shell/host';

interface Props {
  title: string;
  text?: string;
  /** Of a trellis: the path on show, if it is not the best one. */
  tags?: string[];
}

/** Asks the host to write what is on show to its document. */
export function ApplyButton({ title, text = 'Apply', tags }: Props): JSX.Element {
  const send = useContext(SendContext);
  const apply = (): void => send?.({ type: 'apply', ...(tags && { tags }) });
  return (
    <button type="button" class="button primary" title={title} data-edits onClick={apply}>
      {text}
    </button>
  );
}
