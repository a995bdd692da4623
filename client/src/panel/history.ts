import { commands, type TextDocument, window } from 'vscode';
import { showDocument } from '../text/editors';

const ORDINALS = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];

function focusCommand(viewColumn = 0): string {
  const ordinal = viewColumn > 0 ? ORDINALS.at(viewColumn - 1) : undefined;
  if (!ordinal) throw new Error('With the editors laid out like this, undo and redo work only in the text.');
  return `workbench.action.focus${ordinal}EditorGroup`;
}

/**
 * VS Code undoes only where the focus is, and its own handling of the key goes to the webview, where it changes no
 * text. The focus goes to the document and back in one call, so that no keystroke falls between and lands in the text.
 */
export async function stepThroughHistory(document: TextDocument, command: 'undo' | 'redo'): Promise<void> {
  const back = focusCommand(window.tabGroups.activeTabGroup.viewColumn);
  const editor = await showDocument(document, { preserveFocus: true });
  await commands.executeCommand('runCommands', { commands: [focusCommand(editor.viewColumn), command, back] });
}
