import { type Disposable, type TextDocument, window } from 'vscode';
import type { PanelMessage } from '../../../server/src/protocol/panel';
import type { Position, Range } from '../../../server/src/protocol/text';
import type { TreeEdit } from '../../../server/src/protocol/tree-edits';
import type { Server } from '../connection/server';
import type { Apply } from '../editing/edits';
import type { History } from '../panel/history';
import type { Runner } from '../panel/runner';
import type { Webview } from '../panel/webview';
import { openDocument } from '../text/documents';
import { bringIntoView, select } from '../text/editors';
import { messageOf } from '../ui/wording';
import { editTree, type Nodes } from './editTree';

type TreeMessage = Extract<PanelMessage, { type: 'selectRange' | 'editTree' | 'wantLabels' }>;

/** Ties the tree on show to its text: the two share a selection, and the view's edits go to the document. */
export class TreeEditor implements Disposable {
  private readonly selections: Disposable;

  constructor(
    private readonly server: Server,
    private readonly runner: Runner,
    private readonly webview: Webview,
    private readonly history: History,
    /** Draws the tree again at once: the one at `position`, if that is given. */
    private readonly refresh: (position?: Position) => Promise<void>,
  ) {
    // While the view has the focus, the editor's selection only mirrors the view's, and may lag behind it.
    this.selections = window.onDidChangeTextEditorSelection(() => webview.hasFocus || runner.sendSelection());
  }

  async handle(message: TreeMessage): Promise<void> {
    // The source is read before queueing, because another view may be displayed by the time the task runs.
    const { source } = this.runner.shown;
    if (!source) return;
    await this.history.edit(async (apply) => {
      try {
        const document = await openDocument(source.uri);
        if (message.type !== 'editTree') return await this.look(message, document, source.version);
        // A newer tree may have been on its way to the page when the user pressed the key.
        await this.edit(
          apply,
          document,
          { range: message.range, version: message.version ?? source.version },
          message.edit,
        );
      } catch (error) {
        this.runner.refuse(messageOf(error));
      }
    });
  }

  dispose(): void {
    this.selections.dispose();
  }

  private async look(message: TreeMessage, document: TextDocument, version: number): Promise<void> {
    // After an edit, or once the file has been closed and opened again, the range may be any text.
    if (document.version !== version) return this.refresh();
    if (message.type === 'selectRange') select(await bringIntoView(document), message.range);
    else await this.sendLabels(document, message.range);
  }

  private async edit(apply: Apply, document: TextDocument, nodes: Nodes, edit: TreeEdit): Promise<void> {
    if (nodes.version !== document.version) {
      await this.refresh();
      throw new Error('The tree had just changed, so nothing was done. Try again.');
    }
    const selection = await editTree(this.server, apply, await bringIntoView(document), nodes, edit);
    await this.refresh(selection.start);
  }

  private async sendLabels(document: TextDocument, range: Range): Promise<void> {
    const { wrap, relabel } = await this.server.request('treellis/treeChoices', {
      uri: document.uri.toString(),
      range,
    });
    this.webview.post({ type: 'labels', range, wrap, relabel });
  }
}
