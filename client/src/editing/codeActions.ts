import { CodeAction, type Command, commands, type TextDocument } from 'vscode';
import { plainRange } from '../text/ranges';
import { applyInTurn, type DocumentChange } from './edits';

/** This command is not in the manifest, since only a code action can give its argument. */
export const APPLY_ACTION = 'treellis.applyAction';

interface QueuedAction {
  change: DocumentChange;
  /** The action's own command, which runs after its edits. */
  then?: Command;
  isChosen?: boolean;
}

/** Sends a code action's edits through the edit queue. VS Code would apply them even if the text had changed. */
export function throughQueue(action: CodeAction | Command, document: TextDocument, version: number): void {
  if (!(action instanceof CodeAction) || action.edit?.size !== 1) return;
  const edits = action.edit.get(document.uri).map(({ range, newText }) => ({ range: plainRange(range), newText }));
  if (edits.length === 0) return;
  const queued: QueuedAction = { change: { document, version, edits }, then: action.command };
  action.edit = undefined;
  action.command = { title: action.title, command: APPLY_ACTION, arguments: [queued] };
}

export async function applyAction(argument: unknown): Promise<void> {
  const action = argument as QueuedAction;
  if (action.isChosen) return;
  action.isChosen = true;
  await applyInTurn(action.change);
  if (action.then) await commands.executeCommand(action.then.command, ...((action.then.arguments ?? []) as unknown[]));
}
