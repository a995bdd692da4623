import { type CancellationToken, type Disposable, EventEmitter, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { InitializationOptions, Notifications, Progress, Requests } from '../../server/src/protocol/requests';
import { linkToHelp } from './diagnosticHelp';
import { isOurs, LANGUAGES } from './languages';
import { currentSettings, SETTINGS_SECTION } from './settings';
import { unfilteredOverSelection } from './suggestions';

/** Whoever waits for a request: they can cancel it, and they hear of its progress. */
export interface Job {
  token: CancellationToken;
  report(progress: Progress): void;
}

/**
 * The language server, with types on the requests of our own. Any plain text activates the extension, so the server
 * starts only for a request or for a document in one of our languages.
 */
export class Server {
  private client: Promise<LanguageClient> | undefined;
  private readonly jobs = new Map<number, Job>();
  private nextProgressId = 1;
  private readonly starts = new EventEmitter<void>();
  private readonly wrongEncodings = new EventEmitter<Notifications['treellis/wrongEncoding']>();

  /** Also fires after a restart, when the server has forgotten what it was told. */
  readonly onDidStart = this.starts.event;
  readonly onWrongEncoding = this.wrongEncodings.event;

  constructor(private readonly script: string) {}

  startWhenNeeded(): Disposable {
    // The language client reports a failure to start itself.
    const start = (): void => void this.started().catch(() => undefined);
    if (workspace.textDocuments.some(isOurs)) start();
    return workspace.onDidOpenTextDocument((document) => isOurs(document) && start());
  }

  async stop(): Promise<void> {
    const client = await this.client?.catch(() => undefined);
    if (client?.isRunning()) await client.stop();
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    job?: Job,
  ): Promise<Requests[Method]['result']> {
    const client = await this.started();
    if (!job) return client.sendRequest(method, params);
    const progressId = this.nextProgressId++;
    this.jobs.set(progressId, job);
    try {
      return await client.sendRequest(method, { ...params, progressId }, job.token);
    } finally {
      this.jobs.delete(progressId);
    }
  }

  /** Ends a job that has a curve. Unlike a cancelled one, it still answers, with its best result so far. */
  finishEarly(job: Job): void {
    for (const [progressId, each] of this.jobs) if (each === job) this.notify('treellis/stop', { progressId });
  }

  /** Does not start the server. */
  notify<Method extends 'treellis/cursor' | 'treellis/tagger' | 'treellis/stop'>(
    method: Method,
    params: Notifications[Method],
  ): void {
    // The language client reports a dead server itself, and once is enough.
    this.client?.then((client) => client.sendNotification(method, params)).catch(() => undefined);
  }

  private started(): Promise<LanguageClient> {
    return (this.client ??= this.start());
  }

  private async start(): Promise<LanguageClient> {
    // Loading this library is most of the cost of activation.
    const { LanguageClient, RevealOutputChannelOn, State, TransportKind } = await import('vscode-languageclient/node');
    const client = new LanguageClient(
      SETTINGS_SECTION,
      'Treellis',
      { module: this.script, transport: TransportKind.ipc },
      {
        documentSelector: LANGUAGES.map((language) => ({ language })),
        synchronize: { configurationSection: SETTINGS_SECTION },
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: (): InitializationOptions => ({ handlesCommands: true, settings: currentSettings() }),
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToHelp)),
          provideCompletionItem: async (document, position, context, token, next) =>
            unfilteredOverSelection(document, await next(document, position, context, token)),
        },
      },
    );
    client.onNotification('treellis/progress', ({ progressId, ...progress }: Notifications['treellis/progress']) => {
      this.jobs.get(progressId)?.report(progress);
    });
    client.onNotification('treellis/wrongEncoding', (params: Notifications['treellis/wrongEncoding']) => {
      this.wrongEncodings.fire(params);
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.starts.fire();
    });
    await client.start();
    return client;
  }
}
