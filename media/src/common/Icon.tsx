import previous from '@vscode/codicons/src/icons/chevron-left.svg';
import next from '@vscode/codicons/src/icons/chevron-right.svg';
import model from '@vscode/codicons/src/icons/database.svg';
import finish from '@vscode/codicons/src/icons/debug-continue.svg';
import error from '@vscode/codicons/src/icons/error.svg';
import fold from '@vscode/codicons/src/icons/fold.svg';
import goTo from '@vscode/codicons/src/icons/go-to-file.svg';
import info from '@vscode/codicons/src/icons/info.svg';
import submit from '@vscode/codicons/src/icons/newline.svg';
import pin from '@vscode/codicons/src/icons/pin.svg';
import pinned from '@vscode/codicons/src/icons/pinned.svg';
import fit from '@vscode/codicons/src/icons/screen-full.svg';
import rows from '@vscode/codicons/src/icons/table.svg';
import unfold from '@vscode/codicons/src/icons/unfold.svg';
import warning from '@vscode/codicons/src/icons/warning.svg';
import zoomIn from '@vscode/codicons/src/icons/zoom-in.svg';
import zoomOut from '@vscode/codicons/src/icons/zoom-out.svg';
import type { JSX } from 'preact';

const ICONS = {
  error,
  finish,
  fit,
  fold,
  goTo,
  info,
  model,
  next,
  pin,
  pinned,
  previous,
  rows,
  submit,
  unfold,
  warning,
  zoomIn,
  zoomOut,
};

export type IconName = keyof typeof ICONS;

/** The only markup that the page inserts as HTML, and all of it is bundled. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return <span class={`icon icon-${name}`} aria-hidden="true" dangerouslySetInnerHTML={{ __html: ICONS[name] }} />;
}
