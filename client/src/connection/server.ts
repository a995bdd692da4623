import {
  type CancellationToken,
  Disposable,
  EventEmitter,
  type ExtensionContext,
  type LogOutputChannel,
  window,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type {
  InitializationOptions,
  Notifications,
  Progress,
  SentSettings,
} from '../../../server/src/protocol/notifications';
import type { Requests } from '../../../server/src/protocol/requests';
import { nextTurn } from '../../../server/src/protocol/sleep';
import { unfilteredOverSelection } from '../annotating/suggestions';
import { throughQueue } from '../editing/codeActions';
import { linkToHelp } from '../help/manual';
import { platform } from '../platform';
import { currentSettings, SETTINGS_SECTION, settingsOfFolders } from '../settings';
import { isOurs, LANGUAGES } from '../text/languages';

/** The codes with which the language client fails a request when the server is gone. */
const LOST_CONNECTION: unknown[] = [-32099, -32097, -32096];
const SERVER_ENDED = 'The language server ended before it answered. Try again.';

/** The caller's side of a request: a token to cancel it, and a callback for its progress. */
export interface Job {
  token: CancellationToken;
  report(progress: Progress): void;
}

/**
 * The language server, with types on the requests of our own. Any plain text activates the extension, so the server
 * starts only for a request or for a document in one of our languages.
 */
export class Server {
  private client: Promise<BaseLanguageClient> | undefined;
  private output: LogOutputChannel | undefined;
  private readonly jobs = new Map<number, Job>();
  private nextProgressId = 1;
  private readonly starts = new EventEmitter<void>();
  private readonly wrongEncodings = new EventEmitter<Notifications['treellis/wrongEncoding']>();
  private readonly unreviewed = new EventEmitter<Notifications['treellis/unreviewed']>();
  private readonly taggerStatuses = new EventEmitter<Notifications['treellis/taggerStatus']>();

  /** Fires when the server starts, and after each restart, which loses the state that the client has sent. */
  readonly onDidStart = this.starts.event;
  readonly onWrongEncoding = this.wrongEncodings.event;
  readonly onUnreviewed = this.unreviewed.event;
  readonly onTaggerStatus = this.taggerStatuses.event;

  constructor(private readonly context: ExtensionContext) {}

  startWhenNeeded(): Disposable {
    // The language client reports a failure to start itself.
    const start = (): void => void this.started().catch(() => undefined);
    if (workspace.textDocuments.some(isOurs)) start();
    return Disposable.from(
      workspace.onDidOpenTextDocument((document) => isOurs(document) && start()),
      workspace.onDidChangeConfiguration(
        (event) => event.affectsConfiguration(SETTINGS_SECTION) && this.sendSettings(),
      ),
      workspace.onDidChangeWorkspaceFolders(() => this.sendSettings()),
    );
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
    const progressId = this.nextProgressId++;
    if (job) this.jobs.set(progressId, job);
    try {
      return await (job
        ? client.sendRequest(method, { ...params, progressId }, job.token)
        : client.sendRequest(method, params));
    } catch (error) {
      throw LOST_CONNECTION.includes((error as { code?: unknown }).code) ? new Error(SERVER_ENDED) : error;
    } finally {
      this.jobs.delete(progressId);
    }
  }

  /** Ends a job that has a curve. Unlike a cancelled one, it still answers, with its best result so far. */
  finishEarly(job: Job): void {
    for (const [progressId, each] of this.jobs) if (each === job) this.notify('treellis/stop', { progressId });
  }

  /** Sends a notification, but does not start the server for it. */
  notify<Method extends 'treellis/cursor' | 'treellis/tagger' | 'treellis/stop'>(
    method: Method,
    params: Notifications[Method],
  ): void {
    this.send(method, params);
  }

  private sendSettings(): void {
    const settings: SentSettings = { treellis: currentSettings(), folders: settingsOfFolders() };
    this.send('workspace/didChangeConfiguration', { settings });
  }

  private send(method: string, params: object): void {
    // The language client reports a dead server itself, and once is enough.
    this.client
      ?.then((client) => (client.needsStop() ? client.sendNotification(method, params) : undefined))
      .catch(() => undefined);
  }

  /** Returns the client, and starts it if needed. After a failed start or five crashes, each new call tries again. */
  private async started(): Promise<BaseLanguageClient> {
    const pending = (this.client ??= this.createClient());
    try {
      const client = await pending;
      await client.start();
      return client;
    } catch (error) {
      // A language client that has failed cannot start again, so it is discarded.
      if (this.client === pending) this.client = undefined;
      throw error;
    }
  }

  private async createClient(): Promise<BaseLanguageClient> {
    // Activation does not wait for the library to load.
    await nextTurn();
    const { CloseAction, createClient, RevealOutputChannelOn, State } = await platform.loadClientLibrary();
    const { storageUri, globalStorageUri } = this.context;
    const client: BaseLanguageClient = createClient(this.context, SETTINGS_SECTION, 'Treellis', {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      outputChannel: (this.output ??= window.createOutputChannel('Treellis', { log: true })),
      errorHandler: {
        error: (...args) => defaultHandler.error(...args),
        // A client that failed to start is replaced, so it must not also try again by itself.
        closed: () =>
          client.isRunning() ? defaultHandler.closed() : { action: CloseAction.DoNotRestart, handled: true },
      },
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: (): InitializationOptions => ({
        handlesCommands: true,
        storageUri: String(storageUri ?? globalStorageUri),
        schemes: platform.schemes,

        settings: currentSettings(),
        folders: settingsOfFolders(),
      }),
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToHelp)),
        provideCodeActions: async (document, range, context, token, next) => {
          const { version } = document;
          const actions = await next(document, range, context, token);
          for (const action of actions ?? []) throughQueue(action, document, version);
          return actions;
        },
        provideCompletionItem: async (document, position, context, token, next) =>
          unfilteredOverSelection(document, await next(document, position, context, token)),
      },
    });
    const defaultHandler = client.createDefaultErrorHandler();
    client.onNotification('treellis/progress', ({ progressId, ...progress }: Notifications['treellis/progress']) => {
      this.jobs.get(progressId)?.report(progress);
    });
    client.onNotification('treellis/unreviewed', (params: Notifications['treellis/unreviewed']) => {
      this.unreviewed.fire(params);
    });
    client.onNotification('treellis/taggerStatus', (params: Notifications['treellis/taggerStatus']) => {
      this.taggerStatuses.fire(params);
    });
    client.onNotification('treellis/wrongEncoding', (params: Notifications['treellis/wrongEncoding']) => {
      this.wrongEncodings.fire(params);
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.starts.fire();
    });
    return client;
  }
}
