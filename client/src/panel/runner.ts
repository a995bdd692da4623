import { CancellationTokenSource, EventEmitter } from 'vscode';
import type { Progress } from '../../../server/src/protocol/notifications';
import { counted } from '../../../server/src/protocol/numbers';
import type { PanelStatus } from '../../../server/src/protocol/panel';
import type { AnnotatedPassage } from '../annotating/annotate';
import type { Job, Server } from '../connection/server';
import { modelNameOf } from '../models/files';
import type { Models } from '../models/models';
import { nameOf } from '../text/documents';
import { visibleEditorOf } from '../text/editors';
import type { Moved } from '../text/moves';
import { onOneLine } from '../text/sentences';
import type { ParserTraining } from '../training/parserTraining';
import { selectedNodes } from '../trees/editTree';
import { messageOf, WORDING } from '../ui/wording';
import type { Content } from './content';
import { fillContent, selectedIndex } from './fillContent';
import type { PanelState, Subject } from './schemas';
import { isFileJob, subjectAfterMove } from './subjects';
import type { Webview } from './webview';

/** Dimming the view for a job shorter than this would only make it flicker. */
const BUSY_DELAY_MS = 150;

const STARTING: Progress = { message: 'Starting' };

type Activity = Pick<PanelStatus, 'busy' | 'error' | 'refusal'>;

function statusOf({ subject, pinned }: PanelState, content: Content): PanelStatus {
  const { sentence, model, passage, canEdit, canDraw, mismatch } = content;
  const status: PanelStatus = {
    verb: subject.verb,
    sentence: onOneLine(sentence?.text ?? ''),
    pinned,
    canApply: content.canApply && !mismatch && !content.reestimated?.proposal?.isApplied,
    canEdit,
    canDraw,
    mismatch: mismatch?.message,
  };
  if (model) status.modelName = modelNameOf(model);
  if (subject.kind === 'typed') status.other = subject.other && onOneLine(subject.other.text);
  if (subject.kind === 'classification') status.modelName = counted(subject.models.length, 'model');
  if (subject.kind === 'report') status.canSampleAgain = subject.report.kind === 'samples';
  if (subject.kind === 'selection' && passage) {
    status.results = {
      sentences: passage.sentences,
      selected: selectedIndex(passage, subject.selected),
      canApply: !mismatch && passage.placement !== 'show' && passage.sentences.some(({ output }) => output !== null),
    };
  }
  return status;
}

/** Computes the panel's content and sends it. Each run cancels the one before, whose result is never shown. */
export class Runner {
  /** What the user sees. */
  shown: Content = {};
  private computed: Content = {};
  private reestimation: { subject: Subject; content: Content } | undefined;
  private activity: Activity = {};
  private running: { subject: Subject; cancellation: CancellationTokenSource } | undefined;
  private job: Job | undefined;
  private readonly interruptions = new EventEmitter<Subject>();
  /** Fires when another run replaces the one in progress, or the panel closes. Cancel does not fire it. */
  readonly onDidInterrupt = this.interruptions.event;

  constructor(
    private readonly server: Server,
    private readonly models: Models,
    private readonly parserTraining: ParserTraining,
    private readonly webview: Webview,
    private readonly currentState: () => PanelState | undefined,
  ) {}

  /** The annotated selection, unless something that it depends on has changed. */
  get freshPassage(): AnnotatedPassage | undefined {
    return this.computed.passage;
  }

  /** The last re-estimation, while its numbers can still be applied. It is kept because it may have taken minutes. */
  get proposed(): { subject: Subject; content: Content } | undefined {
    const proposal = this.reestimation?.content.reestimated?.proposal;
    const isOpen = proposal?.edits.length && !proposal.isApplied && !proposal.document.isClosed;
    return isOpen && proposal.document.version === proposal.version ? this.reestimation : undefined;
  }

  /**
   * Computes and shows a subject. `known` is content that need not be computed. Resolves to the displayed error, if
   * any.
   */
  async run(subject: Subject, known: Content = {}): Promise<unknown> {
    this.stop();
    this.running = { subject, cancellation: new CancellationTokenSource() };
    const { token } = this.running.cancellation;
    const content = { ...known };
    this.computed = content;

    // A file job can take long, and the previous view is unrelated, so that view is cleared.
    if (isFileJob(subject) && !this.isRepeat(subject)) {
      this.webview.post({ type: 'view', view: null });
      this.display(content, { busy: STARTING });
    }

    let progress: Progress = isFileJob(subject) ? STARTING : { message: WORDING[subject.verb].Doing };
    let isSlow = false;
    const report = (latest: Progress): void => {
      progress = latest;
      if (isSlow && !token.isCancellationRequested) this.display(this.overShown(content), { busy: progress });
    };
    const timer = setTimeout(() => {
      isSlow = true;
      report(progress);
    }, BUSY_DELAY_MS);

    this.job = { token, report };
    const sources = { server: this.server, models: this.models, parserTraining: this.parserTraining, job: this.job };
    const failure = await fillContent(content, subject, sources).catch((error: unknown) => error);
    clearTimeout(timer);
    if (token.isCancellationRequested) return undefined;
    this.running = undefined;
    // An error only hides the last view, so its zoom and selection outlast a keystroke that breaks the grammar.
    if (!failure) this.webview.post({ type: 'view', view: content.view ?? null, version: content.source?.version });
    if (content.reestimated?.proposal) this.reestimation = { subject, content };
    this.display(content, failure ? { error: messageOf(failure) } : {});
    this.sendSelection();
    return failure;
  }

  /** Drops the run in progress and leaves the last view on show, for another run to replace. */
  stop(): void {
    if (this.running) this.interruptions.fire(this.running.subject);
    this.abandon();
  }

  finishEarly(): void {
    if (this.job) this.server.finishEarly(this.job);
  }

  /** The view on show belongs to another sentence or an older model, so a message takes its place. */
  cancel(): void {
    if (!this.activity.busy) return;
    this.abandon();
    this.display(this.shown, { error: 'Cancelled.' });
  }

  /** Says why an edit from the view was not made, until the next run. */
  refuse(refusal: string): void {
    this.display(this.shown, { ...this.activity, refusal });
  }

  /** A re-estimation is not run again, so it takes the new names of its files here. */
  followMove(moved: Moved): void {
    const { reestimation } = this;
    if (!reestimation) return;
    reestimation.subject = subjectAfterMove(reestimation.subject, moved);
    for (const content of [reestimation.content, this.shown]) content.model &&= moved(content.model);
    this.sendStatus();
  }

  clear(): void {
    this.stop();
    this.shown = {};
    this.activity = {};
  }

  sendStatus(): void {
    const state = this.currentState();
    if (!state) return;
    const waiting = state.subject.kind === 'reestimation' ? undefined : this.proposed?.content.model;
    const proposedFor = waiting && nameOf(waiting);
    this.webview.post({ type: 'status', status: { ...statusOf(state, this.shown), ...this.activity, proposedFor } });
  }

  /** Tells a tree on show what is selected in its text. */
  sendSelection(): void {
    const { source, view } = this.shown;
    if (!source || (view?.kind !== 'tree' && view?.kind !== 'comparison')) return;
    const editor = visibleEditorOf(source.uri);
    if (editor?.document.version !== source.version) return;
    this.webview.post({ type: 'selection', range: selectedNodes(editor).range });
  }

  private abandon(): void {
    this.running?.cancellation.cancel();
    this.running = undefined;
    this.computed = {};
  }

  /** Whether the subject repeats the displayed view, with more samples or with the next sentence to classify. */
  private isRepeat(subject: Subject): boolean {
    const shown = this.shown.view?.kind;
    if (subject.kind === 'report') return subject.report.kind === 'samples' && shown === 'report';
    return subject.kind === 'classification' && shown === 'classification';
  }

  private overShown({ sentence, model, passage }: Content): Content {
    const { shown } = this;
    return {
      ...shown,
      sentence: sentence ?? shown.sentence,
      model: model ?? shown.model,
      passage: passage ?? shown.passage,
    };
  }

  private display(content: Content, activity: Activity): void {
    this.shown = content;
    this.activity = activity;
    this.sendStatus();
  }
}
