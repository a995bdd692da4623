import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { IconName } from '../../common/Icon';
import { IconButton } from '../../common/IconButton';
import { SendContext } from '../../shell/host';
import { describeCommand, type Command } from './commands';
import type { TreeEditor } from './useTreeEditor';

export function EditToolbar({ editor, rightToLeft }: { editor: TreeEditor; rightToLeft: boolean }): JSX.Element {
  const send = useContext(SendContext);
  const modifier = navigator.userAgent.includes('Mac') ? 'Cmd' : 'Ctrl';
  const button = (command: Command, icon: IconName, text?: string): JSX.Element => (
    <IconButton
      {...{ icon, text }}
      label={describeCommand(command)}
      disabled={!editor.possible[command]}
      onClick={() => editor.perform(command)}
    />
  );

  return (
    <div class="edit-toolbar" role="group" aria-label="Edit the tree">
      <div class="button-group" data-edits>
        {button('wrap', 'wrap', 'Wrap')}
        {button('unwrap', 'unwrap', 'Unwrap')}
        {button('relabel', 'relabel', 'Relabel')}
      </div>
      <div class="button-group" data-edits>
        {button('raise', 'higher')}
        {button(rightToLeft ? 'lowerAfter' : 'lowerBefore', 'lowerLeft')}
        {button(rightToLeft ? 'lowerBefore' : 'lowerAfter', 'lowerRight')}
        {button('move', 'move', 'Move')}
      </div>
      <div class="button-group" data-edits>
        {button('split', 'split', 'Split')}
        {button('join', 'join', 'Join')}
      </div>
      <div class="button-group">
        <IconButton icon="undo" label={`Undo (${modifier}+Z)`} onClick={() => send?.({ type: 'undo' })} />
        <IconButton icon="redo" label={`Redo (${modifier}+Shift+Z)`} onClick={() => send?.({ type: 'redo' })} />
      </div>
    </div>
  );
}
