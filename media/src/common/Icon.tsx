import lower from '@vscode/codicons/src/icons/arrow-down.svg';
import higher from '@vscode/codicons/src/icons/arrow-up.svg';
import previous from '@vscode/codicons/src/icons/chevron-left.svg';
import next from '@vscode/codicons/src/icons/chevron-right.svg';
import join from '@vscode/codicons/src/icons/combine.svg';
import model from '@vscode/codicons/src/icons/database.svg';
import finish from '@vscode/codicons/src/icons/debug-continue.svg';
import compare from '@vscode/codicons/src/icons/diff.svg';
import undo from '@vscode/codicons/src/icons/discard.svg';
import relabel from '@vscode/codicons/src/icons/edit.svg';
import error from '@vscode/codicons/src/icons/error.svg';
import exportFile from '@vscode/codicons/src/icons/export.svg';
import fold from '@vscode/codicons/src/icons/fold.svg';
import goTo from '@vscode/codicons/src/icons/go-to-file.svg';
import wrap from '@vscode/codicons/src/icons/group-by-ref-type.svg';
import info from '@vscode/codicons/src/icons/info.svg';
import move from '@vscode/codicons/src/icons/move.svg';
import submit from '@vscode/codicons/src/icons/newline.svg';
import pin from '@vscode/codicons/src/icons/pin.svg';
import pinned from '@vscode/codicons/src/icons/pinned.svg';
import redo from '@vscode/codicons/src/icons/redo.svg';
import fit from '@vscode/codicons/src/icons/screen-full.svg';
import split from '@vscode/codicons/src/icons/split-horizontal.svg';
import rows from '@vscode/codicons/src/icons/table.svg';
import automaton from '@vscode/codicons/src/icons/type-hierarchy.svg';
import unfold from '@vscode/codicons/src/icons/unfold.svg';
import unwrap from '@vscode/codicons/src/icons/ungroup-by-ref-type.svg';
import warning from '@vscode/codicons/src/icons/warning.svg';
import zoomIn from '@vscode/codicons/src/icons/zoom-in.svg';
import zoomOut from '@vscode/codicons/src/icons/zoom-out.svg';
import type { JSX } from 'preact';

const ICONS = {
  automaton,
  compare,
  error,
  exportFile,
  finish,
  fit,
  fold,
  goTo,
  higher,
  info,
  join,
  model,
  move,
  next,
  pin,
  pinned,
  previous,
  redo,
  relabel,
  rows,
  split,
  submit,
  undo,
  unfold,
  unwrap,
  warning,
  wrap,
  zoomIn,
  zoomOut,
  lowerLeft: lower,
  lowerRight: lower,
};

export type IconName = keyof typeof ICONS;

/** Shows an icon. Icons are the only markup that the page inserts as HTML, and all of them are bundled. */
export function Icon({ name }: { name: IconName }): JSX.Element {
  return <span class={`icon icon-${name}`} aria-hidden="true" dangerouslySetInnerHTML={{ __html: ICONS[name] }} />;
}
