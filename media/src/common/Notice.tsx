import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './Icon';

interface Props {
  severity: 'error' | 'warning' | 'info';
  children: ComponentChildren;
}

export function Notice({ severity, children }: Props): JSX.Element {
  return (
    <div class={`notice notice-${severity}`} role={severity === 'error' ? 'alert' : 'note'}>
      <Icon name={severity} />
      <div>{children}</div>
    </div>
  );
}
