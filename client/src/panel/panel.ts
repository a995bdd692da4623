import { type Disposable, env, EventEmitter, type Uri, window } from 'vscode';
import { counted } from '../../../server/src/protocol/numbers';
import type { PanelMessage } from '../../../server/src/protocol/panel';
import type { Range } from '../../../server/src/protocol/text';
import { type AnnotatedPassage, applyAnnotation } from '../annotate';
import { debounce } from '../debounce';
import { openDocument, selectInDocument, toRange } from '../documents';
import { ModelNeeded, type Models } from '../models/models';
import { reportingErrors } from '../notify';
import type { Server } from '../server';
import { Runner } from './runner';
import { type PanelState, readState, type Subject } from './schemas';
import { Webview } from './webview';

const TYPING_DELAY_MS = 250;
const COPIED_MESSAGE_MS = 3000;

const NOTHING_YET: PanelState = { subject: { kind: 'typed', verb: 'parse', sentence: { text: '' } } };

/** What the panel is about, and what its controls do. */
export class Panel implements Disposable {
  private readonly webview: Webview;
  private readonly runner: Runner;
  /** Absent while the panel is closed. */
  private state: PanelState | undefined;
  private readonly rerun = debounce(TYPING_DELAY_MS, () => void this.run());
  private readonly unpinnings = new EventEmitter<void>();
  readonly onDidUnpin = this.unpinnings.event;

  constructor(
    server: Server,
    private readonly models: Models,
    extensionFolder: Uri,
  ) {
    this.webview = new Webview(extensionFolder, {
      onMessage: (message) => void reportingErrors(() => this.state && this.handle(message, this.state)),
      onRestore: (state) => {
        this.setState(readState(state) ?? NOTHING_YET);
        void this.run();
      },
      onClose: () => {
        this.state = undefined;
        this.runner.clear();
      },
    });
    this.runner = new Runner(server, models, this.webview, () => this.state);
  }

  get subject(): Subject | undefined {
    return this.state?.subject;
  }

  followsCursor(): boolean {
    return this.state?.pinned === false;
  }

  /** Opens the panel on what the user asked to see. `passage` is the subject's selection, already annotated. */
  async show(subject: Subject, passage?: AnnotatedPassage): Promise<void> {
    const staysPinned = this.state?.pinned === true && this.state.subject.kind !== 'typed';
    this.webview.reveal();
    this.setState({ subject, pinned: 'position' in subject ? staysPinned : undefined });
    await this.runOrAsk(passage);
  }

  moveTo(subject: Subject): void {
    this.setState({ ...this.state, subject });
    void this.run();
  }

  /** For a change that may be the first of many. */
  refreshSoon(subject: Subject): void {
    this.runner.stop();
    this.setState({ ...this.state, subject });
    this.rerun.schedule();
  }

  dispose(): void {
    this.rerun.cancel();
    this.runner.stop();
    this.unpinnings.dispose();
    this.webview.dispose();
  }

  private setState(state: PanelState): void {
    this.state = state;
    this.webview.post({ type: 'remember', state });
  }

  private async run(passage?: AnnotatedPassage): Promise<unknown> {
    this.rerun.cancel();
    return this.state && this.runner.run(this.state.subject, passage);
  }

  /** Only a run that the user has just asked for may open the picker. A choice there starts the next run. */
  private async runOrAsk(passage?: AnnotatedPassage): Promise<void> {
    const failure = await this.run(passage);
    if (failure instanceof ModelNeeded) await this.models.askFor(failure);
  }

  private async handle(message: PanelMessage, { subject, pinned }: PanelState): Promise<void> {
    switch (message.type) {
      case 'submit':
        this.setState({
          subject: { kind: 'typed', verb: message.verb, uri: subject.uri, sentence: { text: message.sentence } },
          // Otherwise the next move of the cursor would throw the typed sentence away.
          pinned: pinned === undefined ? undefined : true,
        });
        return this.runOrAsk();
      case 'setPinned':
        if (pinned === undefined) return;
        this.setState({ subject, pinned: message.pinned });
        this.runner.sendStatus();
        if (!message.pinned) this.unpinnings.fire();
        return;
      case 'selectResult':
        if (subject.kind !== 'selection') return;
        this.setState({ subject: { ...subject, selected: message.index } });
        return this.runOrAsk(this.runner.freshPassage);
      case 'chooseModel':
        return void (await this.models.pick(subject.verb));
      case 'cancel':
        this.rerun.cancel();
        return this.runner.cancel();
      case 'apply':
        return this.apply();
      case 'copy':
        return this.copy();
      case 'revealRule':
        return this.revealRule(message.line);
      case 'selectRange':
        return this.selectRange(message.range);
      case 'ready':
        return;
    }
  }

  private async apply(): Promise<void> {
    const { passage, sentence } = this.runner.shown;
    if (!passage || !sentence || passage.placement === 'show') return;
    await applyAnnotation(passage);
    // The selection now holds the result, which must not be annotated in its turn.
    if (this.state) this.moveTo({ kind: 'typed', verb: passage.verb, uri: passage.model, sentence });
  }

  private async copy(): Promise<void> {
    const outputs = this.runner.shown.passage?.sentences.flatMap(({ output }) => output ?? []) ?? [];
    if (outputs.length === 0) throw new Error('There is no result to copy.');
    await env.clipboard.writeText(outputs.join('\n'));
    window.setStatusBarMessage(`Copied ${counted(outputs.length, 'sentence')}`, COPIED_MESSAGE_MS);
  }

  private async revealRule(line: number): Promise<void> {
    const { model } = this.runner.shown;
    if (!model) return;
    const document = await openDocument(model);
    if (line < document.lineCount) await selectInDocument(document, document.lineAt(line).range);
  }

  private async selectRange(range: Range): Promise<void> {
    const { treeSource } = this.runner.shown;
    if (!treeSource) return;
    const document = await openDocument(treeSource.uri);
    // After an edit, or once the file has been closed and opened again, the range may be any text.
    if (document.version === treeSource.version) await selectInDocument(document, toRange(range));
    else await this.run();
  }
}
