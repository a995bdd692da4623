import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
  type CancellationToken,
  type CodeActionParams,
  type Connection,
} from 'vscode-languageserver';
import { placeOfName } from '../core/files/file-uris';
import type { Host } from '../core/interfaces/host';
import { JobRunner } from '../core/tasks/job-runner';
import type { JobControl } from '../core/tasks/worker-lane';
import { UserError } from '../core/util/errors';
import type { InitializationOptions, Notifications, SentSettings } from '../protocol/notifications';
import type { Position } from '../protocol/text';
import type { Action } from '../service/actions';
import { Workspace } from '../service/documents/workspace';
import { msUntilPause } from '../service/grammar/pacing';
import { lenses } from '../service/lenses';
import { requestHandlers } from '../service/requests';
import { Taggers } from '../service/tagging/taggers';
import { ByteOrderMarks } from './byte-order-marks';
import { Client } from './client';
import { codeActions } from './code-actions';
import { CONFIRM_TAG, serverCommands } from './commands';
import { Configuration, type FindProject } from './configuration';
import { toCodeAction, toCodeLens } from './convert';
import { afterTyping, respond, serveCustomRequests } from './custom-requests';
import { languageCapabilities, serveLanguage } from './language';
import { Publisher } from './publisher';

export interface ServerOptions {
  /** The URI of the manual's page on diagnostics. */
  diagnosticsPage: string;
  /** The folder for backups, if the editor names none. */
  storageUri?: string;
  /** Used if the editor sends no settings. */
  findProject?: FindProject;
}

/** Serves a connection that was created with the strategy `inOrder`. Call `storeMarks` before the server ends. */
export function serve(
  connection: Connection,
  host: Host,
  defaults: ServerOptions,
): { storeMarks: () => Promise<void> } {
  const [workspace, runner] = [new Workspace(host.files), new JobRunner(host)];
  const services = { workspace, runner, taggers: new Taggers(workspace, runner) };
  const requests = requestHandlers(services);
  const client = new Client(connection, new ByteOrderMarks(workspace), defaults.diagnosticsPage);
  const commands = serverCommands(services, requests, client);
  const publisher = new Publisher(connection, services, client);
  const configuration = new Configuration(workspace, client.complain, defaults.findProject);
  const cursors = new Map<string, Position>();
  const canRun = ({ command }: Pick<Action, 'command'>): boolean =>
    client.handlesCommands || !command || command.id in commands;

  connection.onInitialize((params) => {
    client.capabilities = params.capabilities;
    const options = params.initializationOptions as InitializationOptions | null;
    client.handlesCommands = options?.handlesCommands ?? false;
    const storage = options?.storageUri ?? options?.storagePath ?? defaults.storageUri;
    workspace.reviews.backups.folder = storage && placeOfName(storage);
    workspace.schemes = options?.schemes;
    configuration.initialize(params);
    return {
      serverInfo: { name: 'treellis' },
      capabilities: {
        ...languageCapabilities(client),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: {
          workspaceFolders: { supported: true, changeNotifications: true },
          fileOperations: { didRename: { filters: [{ pattern: { glob: '**/*' } }] } },
        },
        codeLensProvider: { resolveProvider: false },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
        executeCommandProvider: { commands: client.handlesCommands ? [CONFIRM_TAG] : Object.keys(commands) },
      },
    };
  });
  connection.onShutdown(async () => {
    await workspace.reviews.storeAll();
    runner.close();
  });

  function reconfigured(): void {
    services.taggers.invalidate();
    publisher.changedOutsideEditor(workspace.documents.values());
    client.refresh('semanticTokens');
  }
  /** The document that last had the cursor. */
  let activeUri = '';
  const taggersChanged = (): void =>
    publisher.changedOutsideEditor(
      [...workspace.documents.values()].filter((document) => services.taggers.peek(document)),
    );

  connection.onInitialized(() => {
    const { workspaceFolders, didChangeWatchedFiles } = client.capabilities.workspace ?? {};
    if (workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders((change) => {
        configuration.changeFolders(change);
        reconfigured();
      });
    }
    // All files are watched, because a corpus's files can have any name. Without a watcher, a change is still seen by
    // the next request that needs them.
    if (didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*' }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
    }
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const sent = settings as Partial<SentSettings> | null;
    if (sent?.treellis === undefined) return;
    configuration.take(sent);
    reconfigured();
  });
  connection.onDidChangeWatchedFiles(async ({ changes }) => {
    await workspace.filesChanged(changes.map(({ uri }) => uri));
    if (configuration.isFromDisk && changes.some(({ uri }) => uri.endsWith('/.vscode/settings.json'))) {
      configuration.apply();
      reconfigured();
    }
    if (!changes.some(({ uri }) => services.taggers.mayRead(uri))) return;
    services.taggers.invalidate();
    taggersChanged();
  });
  connection.onNotification('treellis/tagger', ({ model }: Notifications['treellis/tagger']) => {
    services.taggers.choose(model);
    taggersChanged();
    const active = workspace.documents.get(activeUri);
    if (active) publisher.background.warmUp(active);
  });
  workspace.changes.on('guesses', (document) => publisher.changedOutsideEditor([document]));
  workspace.changes.on('complaint', client.complain);
  workspace.changes.on('audit', () => workspace.documents.forEach(({ uri }) => publisher.publishSoon(uri)));

  connection.onDidOpenTextDocument(async ({ textDocument: { uri, version, text, languageId } }) => {
    const document = await workspace.open(uri, version, text, languageId);
    if (document.rightEncoding && client.handlesCommands) {
      void connection.sendNotification('treellis/wrongEncoding', {
        uri,
        ...document.rightEncoding,
      } satisfies Notifications['treellis/wrongEncoding']);
    }
    publisher.changed(document);
    publisher.background.warmUp(document);
  });
  connection.onDidChangeTextDocument(async ({ textDocument: { uri, version }, contentChanges }) => {
    await workspace.change(uri, contentChanges, version);
    if (workspace.documents.has(uri)) publisher.changed(workspace.documents.get(uri)!);
  });
  connection.onDidSaveTextDocument(async ({ textDocument: { uri } }) => {
    if (workspace.documents.has(uri)) await workspace.reviews.store(workspace.documents.get(uri)!, { isSaved: true });
  });
  connection.workspace.onDidRenameFiles(async ({ files }) => {
    for (const { oldUri, newUri } of files) await workspace.reviews.renamed(oldUri, newUri);
    await workspace.reviews.refresh();
  });
  connection.onDidCloseTextDocument(async ({ textDocument: { uri } }) => {
    const document = workspace.documents.get(uri);
    if (document) {
      publisher.background.stop(document);
      publisher.background.training.stop(document);
      services.taggers.forget(document);
    }
    await workspace.close(uri);
    cursors.delete(uri);
    publisher.publishSoon(uri);
  });

  connection.onNotification('treellis/cursor', ({ uri, position }: Notifications['treellis/cursor']) => {
    const before = cursors.get(uri);
    cursors.set(uri, position);
    const document = workspace.documents.get(uri);
    // Only a few taggers are kept, so the file that the user returns to may need its own again.
    if (document && uri !== activeUri) publisher.background.warmUp(document);
    activeUri = uri;
    // After an edit, the editor asks for the lenses anyway.
    if (!document || before?.line === position.line || msUntilPause(document) > 0) return;
    const shownAt = (cursor?: Position): string => JSON.stringify(lenses(document, workspace.settingsOf(uri), cursor));
    if (shownAt(before) !== shownAt(position)) client.refresh('codeLens');
  });

  connection.onCodeLens(
    client.marks.around(async ({ textDocument: { uri } }) => {
      const document = workspace.documents.get(uri);
      if (document) await afterTyping(document);
      return (document ? lenses(document, workspace.settingsOf(uri), cursors.get(uri), workspace.corpusOf(uri)) : [])
        .filter(canRun)
        .map(toCodeLens);
    }),
  );

  connection.onCodeAction(
    client.marks.around((params: CodeActionParams, token: CancellationToken) =>
      respond(token, async () => {
        const document = workspace.documents.get(params.textDocument.uri);
        if (!document) return [];
        await afterTyping(document);
        return (await codeActions(document, params, services))
          .filter(canRun)
          .map((action) =>
            toCodeAction(
              action,
              client.diagnosticsPage,
              action.edits.length > 0 ? client.editOf(document, action.edits) : undefined,
            ),
          );
      }),
    ),
  );

  connection.onExecuteCommand(({ command, arguments: args = [] }, token) =>
    respond(token, (signal) => {
      const run = Object.entries(commands).find(([id]) => id === command)?.[1];
      if (!run) throw new UserError(`There is no command ${command}.`);
      return (run as (control: JobControl, ...args: unknown[]) => Promise<void>)({ signal }, ...(args as unknown[]));
    }),
  );

  serveLanguage(connection, services, client, cursors);
  serveCustomRequests(connection, requests);
  return { storeMarks: () => workspace.reviews.storeAll() };
}
