import { commands, type Disposable, EventEmitter, languages, TabInputTextDiff, Uri, window, workspace } from 'vscode';
import { type Apply, type DocumentChange, inTurn } from '../editing/edits';
import { nameOf, openDocument } from '../text/documents';
import { bringIntoView, showDocument, showUntitled } from '../text/editors';
import type { Moved } from '../text/moves';
import { mention, warn } from '../ui/notify';
import { messageOf } from '../ui/wording';

/** The `when` clauses of the manifest also name this scheme. */
const SCHEME = 'treellis-proposal';

/** A new `text` for a document, and the `edits` that turn one `version` into it. */
export interface Proposal extends DocumentChange {
  text: string;
  isApplied?: boolean;
}

/** Shows a change to the user's file as a diff, and makes it only when they say so. */
export class Proposals implements Disposable {
  /** The displayed proposals, by the URI of the diff's right side. */
  private readonly shown = new Map<string, Proposal>();
  private readonly changes = new EventEmitter<Proposal>();
  /** Fires when a proposal is applied, or when its file is renamed. */
  readonly onDidChange = this.changes.event;

  private readonly provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: (uri) => this.shown.get(uri.toString())?.text,
  });

  async show(proposal: Proposal): Promise<void> {
    const { document } = proposal;
    const name = nameOf(document.uri.toString());
    // The timestamp makes the URI differ from that of a diff that VS Code has restored.
    const uri = Uri.from({ scheme: SCHEME, path: `/${name}`, query: String(Date.now()) });
    this.shown.set(uri.toString(), proposal);
    // The file name may not show the language, as with a grammar in a .txt file.
    await languages.setTextDocumentLanguage(await workspace.openTextDocument(uri), document.languageId);
    // The file gets a permanent tab, so that its document stays open and keeps its version.
    const { viewColumn } = await showDocument(document);
    await commands.executeCommand('workbench.action.keepEditor');
    const title = `${name} ↔ re-estimated`;
    await commands.executeCommand('vscode.diff', document.uri, uri, title, { viewColumn, preview: false });
  }

  /** `uri` is either side of a diff. */
  async applyShown(uri: string): Promise<void> {
    const proposal =
      this.shown.get(uri) ?? [...this.shown.values()].findLast(({ document }) => document.uri.toString() === uri);
    if (!proposal) throw new Error('There are no re-estimated numbers to apply here. Run Re-estimate first.');
    await inTurn((apply) => this.apply(proposal, apply));
  }

  async apply(proposal: Proposal, apply: Apply): Promise<void> {
    const { document, text, isApplied } = proposal;
    if (isApplied) return;
    try {
      await apply(proposal);
    } catch (error) {
      // The numbers may have taken minutes to compute, so they are offered as a new file.
      return warn(messageOf(error), {
        title: 'Open as a New File',
        action: async () => void (await showUntitled(document.languageId, text)),
      });
    }
    proposal.isApplied = true;
    this.changes.fire(proposal);
    await this.close(proposal);
    await bringIntoView(document);
    mention('Applied the re-estimated numbers. Undo takes them back');
  }

  /**
   * Points proposals at their renamed files. A renamed file is a new document, but the edits fit if the text is the
   * same.
   */
  async followMove(moved: Moved): Promise<void> {
    for (const proposal of this.shown.values()) {
      const { document, version } = proposal;
      const uri = moved(document.uri.toString());
      if (uri === document.uri.toString() || document.version !== version) continue;
      const renamed = await openDocument(uri);
      if (renamed.getText() !== document.getText()) continue;
      proposal.document = renamed;
      proposal.version = renamed.version;
      this.changes.fire(proposal);
    }
  }

  dispose(): void {
    this.provider.dispose();
    this.changes.dispose();
  }

  private async close(proposal: Proposal): Promise<void> {
    const diffs = window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(
        ({ input }) => input instanceof TabInputTextDiff && this.shown.get(input.modified.toString()) === proposal,
      );
    await window.tabGroups.close(diffs);
    for (const [uri, each] of this.shown) if (each === proposal) this.shown.delete(uri);
  }
}
