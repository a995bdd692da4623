import { type Disposable, type TextDocument, Uri, workspace } from 'vscode';
import type { AuditView, SuspectMessage, SuspectName } from '../../../server/src/protocol/audit';
import type { Server } from '../connection/server';
import { debounce } from '../debounce';
import { applyEdits } from '../editing/edits';
import { mention } from '../notify';
import type { Recogniser } from '../opening/recogniser';
import { oneAtATime } from '../queue';
import { openDocument } from '../text/documents';
import { bringIntoView, select } from '../text/editors';
import { isSynchronised } from '../text/languages';
import { messageOf } from '../wording';
import { stepThroughHistory } from './history';
import { showPlace } from './reportLinks';
import type { Runner } from './runner';
import type { Webview } from './webview';

const TYPING_DELAY_MS = 200;

/** Ties the audit on show to the text: the view's keys go to the documents, and their edits come back as states. */
export class Suspects implements Disposable {
  private readonly inTurn = oneAtATime();
  private readonly refresh = debounce(TYPING_DELAY_MS, () => void this.sendStates());
  private readonly listeners: Disposable[];
  /** Where the last suggestion was written, for Undo. */
  private lastEdited: TextDocument | undefined;

  constructor(
    private readonly server: Server,
    private readonly recogniser: Recogniser,
    private readonly runner: Runner,
    private readonly webview: Webview,
  ) {
    const refresh = (): void => this.view && this.refresh.schedule();
    this.listeners = [workspace.onDidChangeTextDocument(refresh), workspace.onDidOpenTextDocument(refresh)];
  }

  private get view(): AuditView | undefined {
    const { view } = this.runner.shown;
    return view?.kind === 'audit' ? view : undefined;
  }

  async handle(message: SuspectMessage): Promise<void> {
    const { view } = this;
    if (view?.id !== message.audit) return;
    await this.inTurn(async () => {
      const refusal = await this.act(view, message).then(() => undefined, messageOf);
      if (message.action !== 'show' || refusal) await this.sendStates(refusal);
    });
  }

  async dismiss(name: SuspectName): Promise<void> {
    await this.setDismissed(name, true);
    await this.sendStates();
  }

  dispose(): void {
    this.refresh.cancel();
    for (const listener of this.listeners) listener.dispose();
  }

  private async act(view: AuditView, { audit, index, action, example }: SuspectMessage): Promise<void> {
    const [name, suspect] = [{ audit, index }, view.suspects.at(index)];
    const place = example === undefined ? suspect?.place : suspect?.examples.at(example)?.place;
    if (action === 'undo' || action === 'redo') return this.lastEdited && stepThroughHistory(this.lastEdited, action);
    if (action === 'dismiss' || action === 'restore') return this.setDismissed(name, action === 'dismiss');
    if (!place) return;
    if (example !== undefined) return showPlace(place);
    const uri = Uri.parse(place.uri).toString();
    const document = await openDocument(uri);
    await this.recogniser.claim(document);
    const editor = await bringIntoView(document);
    if (action === 'show') {
      const range = await this.server.request('treellis/findSuspect', { ...name, uri });
      return range ? select(editor, range) : showPlace(place);
    }
    if (!isSynchronised(document)) throw new Error(`Run Open as Corpus or Grammar in ${suspect!.file} first.`);
    const { version, edits } = await this.server.request('treellis/acceptSuspect', { ...name, uri });
    await applyEdits(document, version, edits);
    this.lastEdited = document;
  }

  private async setDismissed({ audit, index }: SuspectName, isDismissed: boolean): Promise<void> {
    const { isSaved } = await this.server.request('treellis/dismissSuspect', { audit, index, isDismissed });
    if (isDismissed && !isSaved) mention('Dismissed for this audit only, since the document is not saved');
  }

  private async sendStates(refusal?: string): Promise<void> {
    const audit = this.view?.id;
    if (audit === undefined) return;
    // A restarted server has forgotten the audit, which the next key will say.
    const states = await this.server.request('treellis/suspectStates', { audit }).catch(() => undefined);
    this.webview.post({ type: 'suspectStates', audit, states, refusal });
  }
}
