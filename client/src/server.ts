import { type CancellationToken, type Disposable, workspace } from 'vscode';
import { LanguageClient, RevealOutputChannelOn, State, TransportKind } from 'vscode-languageclient/node';
import type { InitializationOptions, Notifications, Progress, Requests } from '../../server/src/protocol/requests';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import { LANGUAGES } from './languages';

const SETTINGS_SECTION = 'treellis';

/** Whoever waits for a request: they can cancel it, and they hear of its progress. */
export interface Job {
  token: CancellationToken;
  report(progress: Progress): void;
}

function initializationOptions(): InitializationOptions {
  const section = workspace.getConfiguration(SETTINGS_SECTION);
  return {
    handlesCommands: true,
    settings: {
      tagger: section.get('tagger', DEFAULT_SETTINGS.tagger),
      parser: section.get('parser', DEFAULT_SETTINGS.parser),
      check: section.get('check', DEFAULT_SETTINGS.check),
    },
  };
}

/** The language server, with types on the requests of our own. */
export class Server {
  private readonly client: LanguageClient;
  private readonly jobs = new Map<number, Job>();
  private nextProgressId = 1;

  constructor(script: string) {
    this.client = new LanguageClient(
      SETTINGS_SECTION,
      'Treellis',
      { module: script, transport: TransportKind.ipc },
      {
        documentSelector: LANGUAGES.map((language) => ({ language })),
        synchronize: { configurationSection: SETTINGS_SECTION },
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions,
      },
    );
    this.client.onNotification('treellis/progress', (params: Notifications['treellis/progress']) => {
      const { progressId, ...progress } = params;
      this.jobs.get(progressId)?.report(progress);
    });
  }

  start(): Promise<void> {
    return this.client.start();
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  /** Also fires after a restart, when the server has forgotten what it was told. */
  onDidStart(listener: () => void): Disposable {
    return this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) listener();
    });
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method]['params'],
    job?: Job,
  ): Promise<Requests[Method]['result']> {
    if (!job) return this.client.sendRequest(method, params);
    const progressId = this.nextProgressId++;
    this.jobs.set(progressId, job);
    try {
      return await this.client.sendRequest(method, { ...params, progressId }, job.token);
    } finally {
      this.jobs.delete(progressId);
    }
  }

  sendCursor(cursor: Notifications['treellis/cursor']): void {
    // The language client reports a dead server itself, and once is enough.
    this.client.sendNotification('treellis/cursor', cursor).catch(() => undefined);
  }
}
