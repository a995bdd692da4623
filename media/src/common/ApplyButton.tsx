import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { SendContext } from '../shell/host';

interface Props {
  title: string;
  text?: string;
  /** In a trellis, the tags of the path that is shown, if it is not the best one. */
  tags?: string[];
}

/** A button that asks the host to write the current result to its document. */
export function ApplyButton({ title, text = 'Apply', tags }: Props): JSX.Element {
  const send = useContext(SendContext);
  const apply = (): void => send?.({ type: 'apply', ...(tags && { tags }) });
  return (
    <button type="button" class="button primary" title={title} data-edits onClick={apply}>
      {text}
    </button>
  );
}
