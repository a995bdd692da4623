import { Disposable, window } from 'vscode';
import type { TaggerStatus } from '../../../server/src/protocol/notifications';
import type { Server } from '../connection/server';
import { currentEditor } from '../text/editors';

/** Calls `show` with the tagger at work in the current file, whenever that may have changed. */
export function followTaggerStatus(server: Server, show: (status: TaggerStatus | undefined) => void): Disposable {
  const byUri = new Map<string, TaggerStatus>();
  const update = (): void => show(byUri.get(String(currentEditor()?.document.uri)));
  return Disposable.from(
    server.onTaggerStatus(({ uri, status }) => {
      if (status) byUri.set(uri, status);
      else byUri.delete(uri);
      update();
    }),
    server.onDidStart(() => {
      byUri.clear();
      update();
    }),
    window.onDidChangeVisibleTextEditors(update),
    window.onDidChangeActiveTextEditor(update),
  );
}

/** Says which tagger is at work and why, for a tooltip. */
export function describeTagger({ method, isTraining, note }: TaggerStatus): string {
  const training = isTraining && `A ${method === 'crf' ? 'newer ' : ''}CRF is training in the background.`;
  return [`The ${method.toUpperCase()} tags this file.`, training, note].filter(Boolean).join(' ');
}
