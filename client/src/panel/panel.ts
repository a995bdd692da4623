import { type Disposable, EventEmitter, type TextDocument, type Uri } from 'vscode';
import type { ExportFormat } from '../../../server/src/protocol/panel';
import type { Position } from '../../../server/src/protocol/text';
import type { AnnotatedPassage } from '../annotating/annotate';
import { Suspects } from '../audit/suspects';
import type { Server } from '../connection/server';
import { debounce } from '../debounce';
import type { Proposals } from '../grammars/proposals';
import { ModelNeeded, type Models } from '../models/models';
import type { Recogniser } from '../opening/recogniser';
import { Concordance } from '../search/concordance';
import { findOpenDocument } from '../text/documents';
import { currentEditor, visibleEditorOf } from '../text/editors';
import type { ParserTraining } from '../training/parserTraining';
import { TreeEditor } from '../trees/treeEditor';
import { reportingErrors, warn } from '../ui/notify';
import type { Content } from './content';
import { Controls } from './controls';
import { requireExportable } from './exporting';
import { History } from './history';
import { Runner } from './runner';
import { type PanelState, readState, type Search, type Subject } from './schemas';
import { isFileJob, subjectAfterMove, subjectAfterReload } from './subjects';
import { Webview } from './webview';

const TYPING_DELAY_MS = 250;

const NOTHING_YET: PanelState = { subject: { kind: 'typed', verb: 'parse', sentence: { text: '' } } };

export interface PanelNeeds {
  server: Server;
  models: Models;
  parserTraining: ParserTraining;
  proposals: Proposals;
  recogniser: Recogniser;
  extensionFolder: Uri;
}

/** The panel and its subject. Commands, the cursor and the panel's controls change the subject. */
export class Panel implements Disposable {
  readonly concordance: Concordance;
  readonly suspects: Suspects;
  readonly history: History;
  private readonly models: Models;
  private readonly webview: Webview;
  private readonly runner: Runner;
  private readonly treeEditor: TreeEditor;
  private readonly proposalChanges: Disposable;
  private readonly controls: Controls;
  /** The state is `undefined` while the panel is closed. */
  private state: PanelState | undefined;
  private readonly rerun = debounce(TYPING_DELAY_MS, () => void this.run());
  private readonly unpinnings = new EventEmitter<void>();
  readonly onDidUnpin = this.unpinnings.event;

  constructor({ server, models, proposals, parserTraining, recogniser, extensionFolder }: PanelNeeds) {
    this.models = models;
    this.webview = new Webview(extensionFolder, {
      onMessage: (message) => void reportingErrors(() => this.state && this.controls.handle(message, this.state)),
      onRestore: (state) => {
        const { subject, pinned, search } = readState(state) ?? NOTHING_YET;
        this.setState({ subject: subjectAfterReload(subject), pinned });
        void this.run();
        if (search) void this.concordance.run(search);
      },
      onClose: () => {
        this.concordance.close();
        this.state = undefined;
        this.runner.clear();
      },
    });
    this.runner = new Runner(server, models, parserTraining, this.webview, () => this.state);
    this.concordance = new Concordance(server, this.webview, {
      hasView: () => this.subject?.uri !== undefined,
      remember: () => this.state && this.setState(this.state),
    });
    this.history = new History({
      column: () => this.webview.column,
      document: () => this.document(),
      viewHistory: () => (this.concordance.search ? undefined : this.suspects.history),
      refresh: () => void (this.subject?.kind === 'tree' && this.refresh()),
    });
    this.treeEditor = new TreeEditor(server, this.runner, this.webview, this.history, (position) =>
      this.refreshTree(position),
    );
    this.suspects = new Suspects(server, recogniser, this.runner, this.webview);
    const { runner, treeEditor } = this;
    this.controls = new Controls(this, { server, models, proposals, parserTraining, runner, treeEditor });
    this.proposalChanges = proposals.onDidChange(() => this.runner.sendStatus());
  }

  get subject(): Subject | undefined {
    return this.state?.subject;
  }

  /** The sentence that was typed into the panel's box, used as the default of a later prompt. */
  get typedSentence(): string | undefined {
    return this.subject?.kind === 'typed' ? this.subject.sentence.text : undefined;
  }

  followsCursor(): boolean {
    return this.state?.pinned === false && !this.concordance.search;
  }

  /** Opens the panel on what the user asked to see. `passage` is the subject's selection, already annotated. */
  async show(subject: Subject, passage?: AnnotatedPassage): Promise<void> {
    const staysPinned = this.state?.pinned === true && this.state.subject.kind !== 'typed';
    this.concordance.close();
    this.history.forget();
    this.webview.reveal();
    await this.change({ subject, pinned: 'position' in subject ? staysPinned : undefined }, { passage });
  }

  /** Changes the state at the user's request. It may open the model picker, and a choice there starts the next run. */
  async change(state: PanelState, known?: Content): Promise<void> {
    this.setState(state);
    const failure = await this.run(known);
    if (failure instanceof ModelNeeded) await this.models.askFor(failure);
  }

  /** Opens a concordance over whatever is on show. */
  async search(search: Search): Promise<void> {
    this.webview.reveal();
    this.state ??= NOTHING_YET;
    await this.concordance.run(search);
  }

  /**
   * Shows an audit and focuses the panel at once. If the focus moved when the result came, text that the user was
   * typing could trigger the audit's keys.
   */
  async audit(uri: string): Promise<void> {
    const shown = this.show({ kind: 'audit', verb: 'tag', uri });
    this.webview.focus();
    await shown;
  }

  /**
   * For a job that may take minutes, and so must not give way to something else without a word. `again` starts it
   * anew. Resolves to what the panel shows of it, if anything.
   */
  async showLongJob(subject: Subject, name: string, again: () => Promise<void>): Promise<Content | undefined> {
    const interruption = this.runner.onDidInterrupt((interrupted) => {
      if (interrupted !== subject) return;
      warn(`${name} was cancelled, because it runs only while the panel shows it.`, {
        title: 'Start Again',
        action: again,
      });
    });
    await this.show(subject).finally(() => void interruption.dispose());
    return this.subject === subject ? this.runner.shown : undefined;
  }

  /** Makes `model` the model for sentences typed above a re-estimation's report. The report stays. */
  adoptReestimated(model: string): void {
    if (this.subject?.kind !== 'reestimation') return;
    this.setState({ subject: { ...this.subject, model } });
    this.runner.shown.model = model;
    this.runner.sendStatus();
  }

  async moveTo(subject: Subject): Promise<void> {
    this.setState({ ...this.state, subject });
    await this.run();
  }

  async refresh(): Promise<void> {
    await this.run();
  }

  setPinned(pinned: boolean): void {
    if (this.state?.pinned === undefined) return;
    this.setState({ ...this.state, pinned });
    this.runner.sendStatus();
    if (!pinned) this.unpinnings.fire();
  }

  cancel(): void {
    this.rerun.cancel();
    this.runner.cancel();
  }

  export(format: ExportFormat): void {
    if (!this.concordance.search || format === 'forest')
      requireExportable(this.runner.shown.opened ?? this.runner.shown.view, format);
    this.webview.reveal();
    this.webview.post({ type: 'export', format });
  }

  /** Refreshes after a short delay, because more changes may follow. */
  refreshSoon(subject: Subject): void {
    this.runner.stop();
    this.setState({ ...this.state, subject });
    this.rerun.schedule();
  }

  /** Follows files to their new names. `moved` gives the present URI for any earlier one. */
  followMove(moved: (uri: string) => string): void {
    const { state, concordance } = this;
    this.runner.followMove(moved);
    if (!state) return;
    const { search } = concordance;
    if (search && moved(search.uri) !== search.uri) void concordance.run({ ...search, uri: moved(search.uri) });
    const subject = subjectAfterMove(state.subject, moved);
    if (subject === state.subject) return;
    // The links of a report and the suspects of an audit name their files. Training is not started again unasked.
    const isCostly = isFileJob(subject) && subjectAfterReload(subject) !== subject;
    if (isCostly) this.setState({ ...state, subject });
    else this.refreshSoon(subject);
  }

  dispose(): void {
    this.rerun.cancel();
    this.runner.stop();
    this.unpinnings.dispose();
    this.proposalChanges.dispose();
    this.history.dispose();
    this.treeEditor.dispose();
    this.suspects.dispose();
    this.webview.dispose();
  }

  /** The document that the view is about, or else the one beside the panel. */
  private document(): TextDocument | undefined {
    const { source, passage, model } = this.concordance.search ? ({} as Content) : this.runner.shown;
    const [related] = [model, this.subject?.uri].flatMap((uri) => (uri && visibleEditorOf(uri)) || []);
    return (source && findOpenDocument(source.uri)) ?? passage?.document ?? (related ?? currentEditor())?.document;
  }

  private setState(state: PanelState): void {
    this.state = state;
    this.webview.post({ type: 'remember', state: { ...state, search: this.concordance.search } });
  }

  private async run(known?: Content): Promise<unknown> {
    this.rerun.cancel();
    return this.state && this.runner.run(this.state.subject, known);
  }

  private async refreshTree(position?: Position): Promise<void> {
    const { subject } = this;
    if (subject && 'position' in subject) await this.moveTo({ ...subject, position: position ?? subject.position });
  }
}
