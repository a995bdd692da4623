// An extension that types into the active editor, and times each key until the extension beside it sets diagnostics.
import { commands, languages, Selection, window, workspace } from 'vscode';

const PLACES = 40;
const KEYS = ' owl/NN';
/** A fast typist's pace. */
const KEY_INTERVAL_MS = 100;

async function type() {
  const editor = window.activeTextEditor;
  const { document } = editor;
  let changedAt, answer;
  workspace.onDidChangeTextDocument(
    ({ contentChanges }) => contentChanges.length > 0 && (changedAt = performance.now()),
  );
  // VS Code delays its own event for diagnostics by 50 ms, so the call that sets them is watched instead.
  // Each collection has a subclass of its own.
  const collections = Object.getPrototypeOf(Object.getPrototypeOf(languages.createDiagnosticCollection()));
  const { set } = collections;
  collections.set = function (...args) {
    set.apply(this, args);
    if (changedAt !== undefined) answer(performance.now() - changedAt);
  };

  const delays = [];
  for (let place = 0; place < PLACES; place++) {
    const { end } = document.lineAt(Math.floor((document.lineCount * place) / PLACES)).range;
    editor.selection = new Selection(end, end);
    for (const text of KEYS) {
      changedAt = undefined;
      const answered = new Promise((resolve) => (answer = resolve));
      await commands.executeCommand('default:type', { text });
      delays.push(await answered);
      await new Promise((resolve) => setTimeout(resolve, KEY_INTERVAL_MS));
    }
  }
  await window.showInputBox({ title: 'Delays', value: JSON.stringify(delays), ignoreFocusOut: true });
}

export const activate = () => commands.registerCommand('typist.type', type);
