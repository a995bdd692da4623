// The one way in which the extension changes a document. ESLint forbids any other.
import { type TextDocument, workspace, WorkspaceEdit } from 'vscode';
import { conflictChanged, conflictRefusal } from '../../../server/src/protocol/conflicts';
import { oneAtATime } from '../../../server/src/protocol/queue';
import { comparePositions, type TextEdit } from '../../../server/src/protocol/text';
import { nameOf, toRange } from '../text/documents';
import { isSynchronised } from '../text/languages';

/** Edits that were computed for one version of a document. */
export interface DocumentChange {
  document: TextDocument;
  version: number;
  edits: TextEdit[];
}

/** Makes a change as one undo step, and tells whether the text is different afterwards. */
export type Apply = (change: DocumentChange) => Promise<boolean>;

const queue = oneAtATime();

const nameOfDocument = ({ uri }: TextDocument): string => nameOf(uri.toString());

export function requireVersion(document: TextDocument, version: number): void {
  const name = nameOfDocument(document);
  if (document.isClosed) throw new Error(`${name} was closed, so nothing was applied.`);
  if (document.version !== version) throw new Error(`${name} has changed, so nothing was applied. Try again.`);
}

function textAfter(document: TextDocument, edits: readonly TextEdit[]): string {
  let [text, position] = ['', document.positionAt(0)];
  for (const { range, newText } of edits.toSorted((a, b) => comparePositions(a.range.start, b.range.start))) {
    text += document.getText(toRange({ start: position, end: range.start })) + newText;
    position = toRange(range).end;
  }
  return text + document.getText().slice(document.offsetAt(position));
}

function requireApplicable({ document, version, edits }: DocumentChange): void {
  requireVersion(document, version);
  const [name, text] = [nameOfDocument(document), document.getText()];
  // U+FFFD stands where bytes could not be decoded. The server, which sees the bytes, judges the documents it holds.
  if (!document.isUntitled && !isSynchronised(document) && text.includes('\uFFFD')) {
    throw new Error(
      `${name} holds characters that could not be decoded (\uFFFD), and saving would destroy them, so nothing was ` +
        'applied. Reopen it in its own encoding with Change File Encoding, then try again.',
    );
  }
  const mayHaveConflict = /<{7}|>{7}/.test(text);
  const conflict = mayHaveConflict && conflictChanged(text.split(/\r?\n/), textAfter(document, edits));
  if (conflict) throw new Error(`${name}: ${conflictRefusal(conflict)}`);
}

/**
 * Ends a document's edits with one that changes nothing. VS Code shortens plain edits in a worker, and meanwhile forgets
 * their version (seen in 1.100). An edit with a label keeps its version, which is checked just before they all land.
 */
function seal(edit: WorkspaceEdit, document: TextDocument, label: string, needsConfirmation: boolean): void {
  edit.insert(document.uri, document.lineAt(document.lineCount - 1).range.end, '', { label, needsConfirmation });
}

const apply: Apply = async (change) => {
  const { document, version } = change;
  requireApplicable(change);
  // Writing the same text again would leave an undo step that seems to do nothing.
  const edits = change.edits.filter(({ range, newText }) => document.getText(toRange(range)) !== newText);
  if (edits.length === 0) return false;
  const edit = new WorkspaceEdit();
  for (const { range, newText } of edits) edit.replace(document.uri, toRange(range), newText);
  seal(edit, document, 'Treellis', false);
  if (await workspace.applyEdit(edit)) return true;
  requireVersion(document, version);
  throw new Error(`${nameOfDocument(document)} has changed or is read-only, so nothing was applied.`);
};

/**
 * Runs a task once all earlier edits, undos and saves are done. A task that reads the document in its turn sees their
 * results. It must not wait for the user, nor for another turn.
 */
export function inTurn<Result>(task: (apply: Apply) => Promise<Result>): Promise<Result> {
  return queue(() => task(apply));
}

/** Queues a change that was computed outside the queue, because computing it would block the queue for too long. */
export function applyInTurn(change: DocumentChange): Promise<boolean> {
  return inTurn((apply) => apply(change));
}

/**
 * Shows changes in the refactor preview, and tells whether the user applied them. They are one undo step. The preview
 * may stay open for long, so it holds up no other edit; VS Code refuses it once one of its files has changed.
 */
export async function previewChanges(changes: DocumentChange[], label: string): Promise<boolean> {
  const edit = new WorkspaceEdit();
  await inTurn(() => Promise.resolve(changes.forEach(requireApplicable)));
  for (const { document, edits } of changes) {
    for (const { range, newText } of edits)
      edit.replace(document.uri, toRange(range), newText, { label, needsConfirmation: false });
  }
  const last = changes.at(-1);
  if (!last) return false;
  // Only an edit that needs confirmation opens the preview, and it starts unticked there. So an empty edit is used.
  seal(edit, last.document, label, true);
  return workspace.applyEdit(edit);
}
