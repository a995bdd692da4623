import { window } from 'vscode';
import { applyEdits, nameOf, openDocument, showDocument } from '../documents';
import { answerTo, inform } from '../notify';
import type { Services } from './context';

export async function parseSentence({ models, panel }: Services, uri: string): Promise<void> {
  await models.choose('parse', uri);
  const text = await answerTo(
    window.showInputBox({
      title: `Parse a sentence with ${nameOf(uri)}`,
      value: panel.subject?.kind === 'typed' ? panel.subject.sentence.text : undefined,
      validateInput: (value) => (value.trim() === '' ? 'Type a sentence.' : undefined),
    }),
  );
  await panel.show({ kind: 'typed', verb: 'parse', uri, sentence: { text } });
}

export async function normalise({ server }: Services, uri: string, symbol: string | undefined): Promise<void> {
  const document = await openDocument(uri);
  // From the Explorer: the user should see the change, and be able to undo it.
  if (!window.visibleTextEditors.some((editor) => editor.document === document)) await showDocument(document);
  const { version, edits, note } = await server.request('treellis/normalise', { uri, symbol });
  if (edits.length > 0) await applyEdits(document, version, edits);
  if (note) inform(note);
  else if (edits.length === 0) inform('There is nothing to rescale.');
}
