import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { SendContext } from '../shell/host';
import { Icon } from './Icon';

const MAX_LINKS = 6;

/** Buttons that go to lines of the model's file, counted from 0. An exported page has no editor, so it gets none. */
export function LineLinks({ lines }: { lines: readonly number[] }): JSX.Element | null {
  const send = useContext(SendContext);
  if (!send) return null;
  return (
    <>
      {[...new Set(lines)].slice(0, MAX_LINKS).map((line) => (
        <button
          key={line}
          type="button"
          class="flat-button rule-link"
          title="Go to the rule in the grammar"
          onClick={() => send({ type: 'revealRule', line })}
        >
          <Icon name="goTo" />
          Line {line + 1}
        </button>
      ))}
    </>
  );
}
