import { Disposable, workspace } from 'vscode';
import type { Server } from '../connection/server';
import { debounce } from '../debounce';
import { exists } from '../text/documents';
import { isSynchronised } from '../text/languages';
import type { ModelChoices } from './choices';
import { modelFile } from './files';

const TYPING_DELAY_MS = 300;

/** Tells the server which tagger is chosen. Completion and hints are standard requests, with no field for a model. */
export function reportTagger(server: Server, choices: ModelChoices): Disposable {
  const send = async (): Promise<void> => {
    const uri = choices.get('tag');
    const model = uri && (await exists(uri)) ? await modelFile(uri).catch(() => undefined) : undefined;
    if (uri === choices.get('tag')) server.notify('treellis/tagger', { model });
  };
  const afterTyping = debounce(TYPING_DELAY_MS, () => void send());
  return Disposable.from(
    server.onDidStart(send),
    choices.onDidChange((verb) => verb === 'tag' && send()),
    workspace.onDidChangeTextDocument(({ document }) => {
      // The server already receives the edits of synchronised documents.
      if (!isSynchronised(document) && document.uri.toString() === choices.get('tag')) afterTyping.schedule();
    }),
    new Disposable(() => afterTyping.cancel()),
  );
}
