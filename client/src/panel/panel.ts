import { type Disposable, EventEmitter, type Uri } from 'vscode';
import type { ExportFormat, PanelMessage } from '../../../server/src/protocol/panel';
import type { Position } from '../../../server/src/protocol/text';
import type { Server } from '../connection/server';
import { debounce } from '../debounce';
import type { AnnotatedPassage } from '../editing/annotate';
import type { Proposals } from '../editing/proposals';
import { ModelNeeded, type Models } from '../models/models';
import type { ParserTraining } from '../models/parserTraining';
import { reportingErrors } from '../notify';
import { Concordance } from '../search/concordance';
import { corpusScopeOf } from '../search/scopes';
import { folderToSaveIn } from '../text/documents';
import type { Content } from './content';
import { requireExportable, saveExport } from './exporting';
import { addWord, revealRule } from './grammarActions';
import { followLink, returnTo } from './reportLinks';
import { applyResult, copyResults } from './results';
import { Runner } from './runner';
import { type PanelState, readState, type Search, type Subject, type SubjectOf } from './schemas';
import { fixedModelOf, isStudy, subjectAfterReload, subjectTyped, withoutPins, withPins } from './subjects';
import { Suspects } from './suspects';
import { TreeEditor } from './treeEditor';
import { Webview } from './webview';

const TYPING_DELAY_MS = 250;

const NOTHING_YET: PanelState = { subject: { kind: 'typed', verb: 'parse', sentence: { text: '' } } };

/** What the panel is about, and what its controls do. */
export class Panel implements Disposable {
  readonly concordance: Concordance;
  private readonly webview: Webview;
  private readonly runner: Runner;
  private readonly treeEditor: TreeEditor;
  readonly suspects: Suspects;
  private readonly applications: Disposable;
  private pinning: Promise<unknown> | undefined;
  /** Absent while the panel is closed. */
  private state: PanelState | undefined;
  private readonly rerun = debounce(TYPING_DELAY_MS, () => void this.run());
  private readonly unpinnings = new EventEmitter<void>();
  readonly onDidUnpin = this.unpinnings.event;

  constructor(
    private readonly server: Server,
    private readonly models: Models,
    private readonly proposals: Proposals,
    private readonly parserTraining: ParserTraining,
    extensionFolder: Uri,
  ) {
    this.webview = new Webview(extensionFolder, {
      onMessage: (message) => void reportingErrors(() => this.state && this.handle(message, this.state)),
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
    this.treeEditor = new TreeEditor(server, this.runner, this.webview, (position) => this.refreshTree(position));
    this.suspects = new Suspects(server, this.runner, this.webview);
    this.applications = proposals.onDidApply((proposal) => {
      if (this.runner.shown.reestimated?.proposal !== proposal) return;
      this.runner.shown.canApply = false;
      this.runner.sendStatus();
    });
  }

  get subject(): Subject | undefined {
    return this.state?.subject;
  }

  /** The sentence in its box, to offer again. */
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
    this.webview.reveal();
    this.setState({ subject, pinned: 'position' in subject ? staysPinned : undefined });
    await this.runOrAsk(passage);
  }

  /** Opens a concordance over whatever is on show. */
  async search(search: Search): Promise<void> {
    this.webview.reveal();
    this.state ??= NOTHING_YET;
    await this.concordance.run(search);
  }

  /** It takes the focus at once, for its keys. Taking it with the result could turn typed text into decisions. */
  async audit(uri: string): Promise<void> {
    const shown = this.show({ kind: 'audit', verb: 'tag', uri });
    this.webview.focus();
    await shown;
  }

  /** Resolves to nothing if the job failed, was cancelled or gave way to another subject. */
  async reestimate(subject: SubjectOf<'reestimation'>): Promise<Content['reestimated']> {
    await this.show(subject);
    return this.subject === subject ? this.runner.shown.reestimated : undefined;
  }

  /** The report stays, and a sentence typed above it goes to the new model. */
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

  export(format: ExportFormat): void {
    if (!this.concordance.search || format === 'forest')
      requireExportable(this.runner.shown.opened ?? this.runner.shown.view, format);
    this.webview.reveal();
    this.webview.post({ type: 'export', format });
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
    this.applications.dispose();
    this.treeEditor.dispose();
    this.suspects.dispose();
    this.webview.dispose();
  }

  private setState(state: PanelState): void {
    this.state = state;
    this.webview.post({ type: 'remember', state: { ...state, search: this.concordance.search } });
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
          subject: subjectTyped(subject, message),
          // Otherwise the next move of the cursor would throw the typed sentence away.
          pinned: pinned === undefined ? undefined : true,
        });
        return this.runOrAsk();
      case 'draw':
        if (isStudy(subject)) return;
        this.setState({ subject: { ...subject, draw: message.isOn }, pinned });
        return this.runOrAsk(this.runner.freshPassage);
      case 'stop':
        return subject.kind === 'training' ? this.parserTraining.stop() : this.runner.finishEarly();
      case 'sampleAgain':
        if (subject.kind !== 'report' || subject.report.kind !== 'samples') return;
        return this.moveTo({ ...subject, report: { ...subject.report, seed: subject.report.seed + 1 } });
      case 'followLink': {
        const search = await followLink(this.runner.shown, message.path);
        const uri = search?.uri ?? subject.uri;
        return search && uri ? this.search({ ...search, uri, scope: corpusScopeOf(uri) }) : undefined;
      }
      case 'search':
      case 'openHit':
      case 'selectInHit':
      case 'cancelSearch':
      case 'closeSearch':
      case 'rewriteHits':
        return this.concordance.handle(message);
      case 'returnTo':
        return returnTo(this.runner.shown, message.path);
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
        return this.chooseModel(subject);
      case 'cancel':
        this.rerun.cancel();
        if (subject.kind === 'training') this.parserTraining.cancel();
        return this.runner.cancel();
      case 'apply':
        return this.apply();
      case 'copy':
        return copyResults(await this.settledContent());
      case 'pinTags':
        this.pinning = this.moveTo(withPins(subject, message.pins));
        return;
      case 'compare':
        if (subject.kind !== 'tree' && subject.kind !== 'comparison') return;
        this.setState({ subject: { ...subject, kind: message.isOn ? 'comparison' : 'tree' }, pinned });
        return this.runOrAsk();
      case 'suspect':
        return this.suspects.handle(message);
      case 'revealRule':
        return revealRule(this.runner.shown, message.line);
      case 'addWord':
        await addWord(this.server, this.runner.shown, message.index);
        return void (await this.run());
      case 'export':
        return saveExport(message, folderToSaveIn(subject.uri, this.models.examplesFolder));
      case 'selectRange':
      case 'editTree':
      case 'wantLabels':
      case 'undo':
      case 'redo':
        return this.treeEditor.handle(message);
      case 'ready':
        return this.concordance.resend();
    }
  }

  /** The panel's own choice of model also overrules the grammar of an `# accept:` line. */
  private async chooseModel(subject: Subject): Promise<void> {
    const { sentence } = this.runner.shown;
    if (subject.kind === 'classification') return this.show({ ...subject, models: await this.models.pickRivals() });
    const picked = await this.models.pick(subject.verb);
    if (picked && subject.kind === 'report') return this.show({ ...subject, uri: picked });
    if (!this.state || !sentence || !fixedModelOf(subject)) return;
    const other = subject.kind === 'typed' ? subject.other : undefined;
    this.setState({ subject: { kind: 'typed', verb: subject.verb, uri: subject.uri, sentence, other } });
    await this.run();
  }

  /** Waits for the latest pins to take effect, so that none is lost to a quick click. */
  private async settledContent(): Promise<Content> {
    await this.pinning;
    return this.runner.shown;
  }

  private async apply(): Promise<void> {
    const content = await this.settledContent();
    const { passage, sentence, reestimated } = content;
    if (reestimated?.proposal) return this.proposals.apply(reestimated.proposal);
    await applyResult(this.server, content);
    if (!this.state) return;
    // The selection now holds the result, which must not be annotated in its turn.
    if (passage && sentence)
      await this.moveTo({ kind: 'typed', verb: passage.verb, uri: passage.model, sentence, pins: passage.pins });
    else await this.moveTo(withoutPins(this.state.subject));
  }

  private async refreshTree(position?: Position): Promise<void> {
    const { subject } = this;
    if (subject && 'position' in subject) await this.moveTo({ ...subject, position: position ?? subject.position });
  }
}
