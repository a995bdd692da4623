import {
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { withLineEnd, type Lines } from '../core/formats/lines';
import { conflictChangedBy } from '../core/formats/merge-conflicts';
import { UserError } from '../core/util/errors';
import { conflictRefusal } from '../protocol/conflicts';
import { isDeepEqual } from '../protocol/equal';
import type { Range, TextEdit } from '../protocol/text';
import type { ByteOrderMarks } from './byte-order-marks';
import { toWorkspaceEdit } from './convert';

type Versioned = { uri: string; version: number; lineEnd: string; lines: Lines };

/** The editor at the other end, and what it can do. */
export class Client {
  capabilities: ClientCapabilities = {};
  /** Whether the client runs the lens commands itself and has the panel. */
  handlesCommands = false;
  /** By URI, the edits that the editor has not confirmed yet. */
  private readonly unanswered = new Map<string, TextEdit[]>();

  constructor(
    private readonly connection: Connection,
    readonly marks: ByteOrderMarks,
    readonly diagnosticsPage: string,
  ) {}

  get takesVersions(): boolean {
    return this.capabilities.workspace?.workspaceEdit?.documentChanges ?? false;
  }

  readonly inform = (message: string): void => this.show(MessageType.Info, message);
  readonly complain = (message: string): void => this.show(MessageType.Warning, message);

  /** Shows a warning with buttons, and returns the button that the user pressed, if any. */
  async ask(message: string, buttons: string[]): Promise<string | undefined> {
    const items = buttons.map((title) => ({ title }));
    return (await this.connection.window.showWarningMessage(message, ...items))?.title;
  }

  editOf(document: Versioned, edits: TextEdit[]): WorkspaceEdit {
    return toWorkspaceEdit(document, withLineEnd(edits, document.lineEnd), this.takesVersions);
  }

  async apply(document: Versioned, edits: TextEdit[]): Promise<void> {
    const conflict = conflictChangedBy(edits, document.lines);
    if (conflict) throw new UserError(conflictRefusal(conflict));
    if (edits.length === 0) return;
    // A command that comes twice computes its edits twice from one version, and not every editor checks versions.
    const [{ uri }, pending] = [document, this.unanswered.get(document.uri)];
    if (isDeepEqual(pending, edits)) return;
    if (pending) throw new UserError('Another edit was on its way, so nothing was applied. Try again.');
    this.unanswered.set(uri, edits);
    const { applied } = await this.connection.workspace
      .applyEdit(this.marks.outward(this.editOf(document, edits), uri))
      .finally(() => this.unanswered.delete(uri));
    if (!applied) throw new UserError('The editor refused the edit, so nothing was applied.');
  }

  /** Selects a range in the editor. If the editor cannot do that, a message gives the line instead. */
  async reveal(uri: string, selection: Range, what: string): Promise<void> {
    if (this.capabilities.window?.showDocument?.support)
      await this.connection.window.showDocument(this.marks.outward({ uri, selection, takeFocus: true }, uri));
    else this.inform(`${what} is on line ${selection.start.line + 1}.`);
  }

  refresh(...features: ('codeLens' | 'inlayHint' | 'semanticTokens')[]): void {
    for (const feature of features) {
      if (this.capabilities.workspace?.[feature]?.refreshSupport)
        this.connection.sendRequest(`workspace/${feature}/refresh`).catch(() => {});
    }
  }

  private show(type: MessageType, message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }
}
