import { CancellationError, CancellationTokenSource, StatusBarAlignment, type StatusBarItem, window } from 'vscode';
import type { Progress } from '../../../server/src/protocol/notifications';
import type { ReportView } from '../../../server/src/protocol/views';
import type { Job, Server } from '../connection/server';
import { modelNameOf } from '../models/files';

interface Run {
  uri: string;
  job: Job;
  cancellation: CancellationTokenSource;
  report: Promise<ReportView>;
}

function statusItemFor(uri: string): StatusBarItem {
  const item = window.createStatusBarItem('training', StatusBarAlignment.Left);
  item.name = 'Treellis Training';
  item.tooltip = `Training a parser on ${modelNameOf(uri)}\nClick to see its curve, or to stop it`;
  item.command = { title: 'Show the training', command: 'treellis.trainParser', arguments: [uri] };
  return item;
}

/**
 * Runs a parser's training. It takes minutes, so it goes on when the panel shows something else. It uses every core, so
 * only one runs at a time.
 */
export class ParserTraining {
  private last: Run | undefined;
  private isRunning = false;
  private progress: Progress = { message: 'Starting' };
  private watcher: Job | undefined;

  constructor(private readonly server: Server) {}

  /** The treebank, while it is being trained on. */
  get underWay(): string | undefined {
    return this.isRunning ? this.last?.uri : undefined;
  }

  requireIdle(): void {
    const uri = this.underWay;
    if (uri) throw new Error(`A parser is still being trained on ${modelNameOf(uri)}. Stop or cancel that first.`);
  }

  /** `work` gives the paragraphs that go above the final curve. */
  start(uri: string, work: (job: Job) => Promise<string[]>): Promise<ReportView> {
    this.requireIdle();
    const [cancellation, item] = [new CancellationTokenSource(), statusItemFor(uri)];
    const job: Job = {
      token: cancellation.token,
      report: (progress) => {
        this.progress = { ...progress, curve: progress.curve ?? this.progress.curve };
        item.text = `$(loading~spin) Training parser: ${progress.message}`;
        this.tellWatcher();
      },
    };
    const finish = async (): Promise<ReportView> => {
      try {
        const paragraphs = await work(job);
        const curve = this.progress.curve?.points.length ? this.progress.curve : undefined;
        return { kind: 'report', title: `Parser trained on ${modelNameOf(uri)}`, paragraphs, curve, tables: [] };
      } catch (error) {
        throw job.token.isCancellationRequested ? new CancellationError() : error;
      } finally {
        this.isRunning = false;
        item.dispose();
        cancellation.dispose();
      }
    };
    this.isRunning = true;
    this.progress = { message: 'Starting' };
    job.report(this.progress);
    item.show();
    this.last = { uri, job, cancellation, report: finish() };
    return this.last.report;
  }

  /** Passes the progress on to `job`, whose cancellation ends only the watching. */
  async watch(job: Job): Promise<ReportView> {
    if (!this.last) throw new Error('No parser is being trained.');
    this.watcher = job;
    this.tellWatcher();
    try {
      return await this.last.report;
    } finally {
      if (this.watcher === job) this.watcher = undefined;
    }
  }

  /** Stops the training early, and keeps the last finished cycle. */
  stop(): void {
    if (this.last) this.server.finishEarly(this.last.job);
  }

  cancel(): void {
    if (this.isRunning) this.last?.cancellation.cancel();
  }

  private tellWatcher(): void {
    if (!this.watcher?.token.isCancellationRequested) this.watcher?.report(this.progress);
  }
}
