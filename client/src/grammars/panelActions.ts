import { window } from 'vscode';
import type { Server } from '../connection/server';
import type { Content } from '../panel/content';
import type { History } from '../panel/history';
import { openDocument, toRange } from '../text/documents';
import { bringIntoView, select, showDocument } from '../text/editors';
import { answerTo } from '../ui/notify';

export async function revealRule({ model }: Content, line: number): Promise<void> {
  if (!model) return;
  const document = await openDocument(model);
  if (line < document.lineCount) select(await showDocument(document), document.lineAt(line).range);
}

/** Gives the grammar a word of the sentence that has no parse, under a symbol that the user picks. */
export async function addWord(
  server: Server,
  history: History,
  { model, view, canEdit }: Content,
  index: number,
): Promise<void> {
  if (!model || !canEdit || view?.kind !== 'no-parse' || index >= view.words.length) return;
  const document = await openDocument(model);
  const { version, choices } = await server.request('treellis/addWord', { uri: model, words: view.words, index });
  if (choices.length === 0) throw new Error('The grammar has no symbol for words yet. Write its first rule by hand.');
  const items = choices.map(({ symbol, fits, edits }) => ({
    label: symbol,
    description: fits ? 'lets the sentence parse' : undefined,
    edits,
  }));
  const { edits } = await answerTo(window.showQuickPick(items, { title: `Add “${view.words[index]}” as` }));
  const editor = await bringIntoView(document);
  await history.edit((apply) => apply({ document, version, edits }));
  if (edits.length > 0) editor.revealRange(toRange(edits[0].range));
}
