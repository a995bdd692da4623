import type { JSX } from 'preact';
import { Icon, type IconName } from './Icon';

interface Props {
  icon: IconName;
  label: string;
  /** Shown beside the icon. */
  text?: string;
  onClick: () => void;
  pressed?: boolean;
  /** It stays focusable, so that reaching a limit by keyboard does not lose the focus. */
  disabled?: boolean;
}

export function IconButton({ icon, label, text, onClick, pressed, disabled }: Props): JSX.Element {
  return (
    <button
      type="button"
      class="flat-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
      {text && <span class="button-text">{text}</span>}
    </button>
  );
}
