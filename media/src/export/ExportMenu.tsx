import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../common/geometry';
import { Icon } from '../common/Icon';
import { moveForKey, moveInList } from '../common/keys';
import { useHostMessage } from '../hooks/useHostMessage';
import { SendContext } from '../shell/host';
import { deliver, isPicture, type ExportChoice } from './deliver';
import type { ExportOffers } from './offers';

const CHOICES: (ExportChoice & { name: string })[] = [
  { format: 'csv', to: 'file', name: 'Save as CSV…' },
  { format: 'svg', to: 'file', name: 'Save as SVG…' },
  { format: 'png', to: 'file', name: 'Save as PNG…' },
  { format: 'forest', to: 'file', name: 'Save as LaTeX forest…' },
  { format: 'csv', to: 'clipboard', name: 'Copy as CSV' },
  { format: 'svg', to: 'clipboard', name: 'Copy as SVG' },
  { format: 'forest', to: 'clipboard', name: 'Copy as LaTeX forest' },
];

interface Props {
  offers: ExportOffers;
  /** The menu answers the host only for `forest` and `csv`, since another menu of the view has the main picture. */
  isSecondary?: boolean;
  /** The menu never answers the host, since another menu of the view has the same formats. */
  ignoresHost?: boolean;
}

export function ExportMenu({ offers, isSecondary, ignoresHost }: Props): JSX.Element {
  const send = useContext(SendContext);
  const [active, setActive] = useState<number | null>(null);
  const button = useRef<HTMLButtonElement | null>(null);
  const menu = useRef<HTMLDivElement | null>(null);
  // A page served without TLS has no clipboard.
  const canCopy = send !== null || window.isSecureContext;
  const choices = CHOICES.filter(
    ({ format, to }) => (isPicture(format) || offers[format]) && (to === 'file' || canCopy),
  );
  const label = `Export the ${offers.noun === 'no-parse' ? 'cover and the chart' : offers.noun}`;

  useHostMessage((message) => {
    if (message.type !== 'export' || ignoresHost || (isSecondary && isPicture(message.format))) return;
    deliver(offers, { format: message.format, to: 'file' }, send);
  });
  useLayoutEffect(() => {
    if (active === null || !menu.current || !button.current) return;
    const { right, bottom } = button.current.getBoundingClientRect();
    const { style, offsetWidth, offsetHeight, children } = menu.current;
    style.left = `${clamp(right - offsetWidth, 0, window.innerWidth - offsetWidth)}px`;
    style.top = `${clamp(bottom + 2, 0, window.innerHeight - offsetHeight)}px`;
    (children[active] as HTMLElement | undefined)?.focus({ preventScroll: true });
  }, [active]);

  function close(): void {
    setActive(null);
    button.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event);
    if (active === null || (!move && event.key !== 'Escape')) return;
    event.preventDefault();
    if (move) setActive(moveInList(active, choices.length, move));
    else close();
  }

  function onFocusOut({ currentTarget, relatedTarget }: FocusEvent): void {
    if (!(currentTarget as Element).contains(relatedTarget as Node | null)) setActive(null);
  }

  return (
    <div class="export" onKeyDown={onKeyDown} onFocusOut={onFocusOut}>
      <button
        ref={button}
        type="button"
        class="flat-button"
        title={label}
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={active !== null}
        onClick={() => setActive(active === null ? 0 : null)}
      >
        <Icon name="exportFile" />
        {!isSecondary && <span class="button-text">Export</span>}
      </button>
      {active !== null && (
        <div ref={menu} class="popup menu" role="menu" aria-label={label}>
          {choices.map((choice, index) => (
            <button
              key={choice.name}
              type="button"
              role="menuitem"
              tabindex={-1}
              onPointerEnter={() => setActive(index)}
              onClick={() => {
                close();
                deliver(offers, choice, send);
              }}
            >
              {choice.name}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
