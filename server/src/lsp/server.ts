import { CodeActionKind, TextDocumentSyncKind, type Connection } from 'vscode-languageserver/node';
import type { Action } from '../features/actions';
import { lenses } from '../features/lenses';
import { requestHandlers } from '../features/requests';
import { Taggers } from '../features/tagging/taggers';
import { pathOf, Workspace } from '../features/workspace';
import type { JobRunner } from '../jobs/job-runner';
import { findProject } from '../jobs/project';
import { readSettings } from '../jobs/settings';
import type { JobControl } from '../jobs/worker-lane';
import { UserError } from '../models/errors';
import type { InitializationOptions, Notifications } from '../protocol/requests';
import type { Position } from '../protocol/text';
import { Client } from './client';
import { codeActions } from './code-actions';
import { CONFIRM_TAG, serverCommands } from './commands';
import { toCodeAction, toCodeLens } from './convert';
import { languageCapabilities, serveLanguage } from './language';
import { respond, serveOwnRequests } from './own-requests';
import { Publisher } from './publisher';

export function serve(connection: Connection, runner: JobRunner): void {
  const workspace = new Workspace();
  const services = { workspace, runner, taggers: new Taggers(workspace, runner) };
  const requests = requestHandlers(services);
  const client = new Client(connection);
  const commands = serverCommands(services, requests, client);
  const publisher = new Publisher(connection, services, client);
  const cursors = new Map<string, Position>();
  const canRun = ({ command }: Pick<Action, 'command'>): boolean =>
    client.handlesCommands || !command || command.id in commands;

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    client.capabilities = capabilities;
    client.handlesCommands = options.handlesCommands ?? false;
    workspace.roots = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? '']).flatMap((uri) => pathOf(uri) ?? []);
    // An editor that sends no settings shares those of the command line.
    const isFromDisk = options.settings === undefined && workspace.roots.length > 0;
    workspace.configure(
      isFromDisk
        ? findProject(workspace.roots[0], client.complain).settings
        : readSettings({ treellis: options.settings }, client.complain),
    );
    return {
      serverInfo: { name: 'treellis' },
      capabilities: {
        ...languageCapabilities(client),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        codeLensProvider: { resolveProvider: false },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
        executeCommandProvider: { commands: client.handlesCommands ? [CONFIRM_TAG] : Object.keys(commands) },
      },
    };
  });
  connection.onShutdown(() => runner.close());

  connection.onDidChangeConfiguration(({ settings }) => {
    const section = (settings as { treellis?: unknown } | null)?.treellis;
    if (section === undefined) return;
    workspace.configure(readSettings(settings, client.complain));
    publisher.changedUnseen(workspace.documents.values());
    client.refresh('semanticTokens');
  });
  connection.onNotification('treellis/tagger', ({ model }: Notifications['treellis/tagger']) => {
    services.taggers.choose(model);
    publisher.changedUnseen([...workspace.documents.values()].filter((document) => services.taggers.peek(document)));
  });
  workspace.changes.on('guesses', (document) => publisher.changedUnseen([document]));
  workspace.changes.on('audit', () => workspace.documents.forEach(({ uri }) => publisher.publishSoon(uri)));

  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text, languageId } }) => {
    const document = workspace.open(uri, version, text, languageId);
    if (document.rightEncoding && client.handlesCommands) {
      void connection.sendNotification('treellis/wrongEncoding', {
        uri,
        ...document.rightEncoding,
      } satisfies Notifications['treellis/wrongEncoding']);
    }
    publisher.changed(document);
    publisher.background.warmUp(document);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    workspace.change(uri, contentChanges, version);
    if (workspace.documents.has(uri)) publisher.changed(workspace.documents.get(uri)!);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const document = workspace.documents.get(uri);
    if (document) {
      publisher.background.stop(document);
      services.taggers.forget(document);
    }
    workspace.documents.delete(uri);
    cursors.delete(uri);
    publisher.publishSoon(uri);
  });

  connection.onNotification('treellis/cursor', ({ uri, position }: Notifications['treellis/cursor']) => {
    const before = cursors.get(uri);
    cursors.set(uri, position);
    const document = workspace.documents.get(uri);
    if (!document || before?.line === position.line) return;
    const shownAt = (cursor?: Position): string => JSON.stringify(lenses(document, workspace.settings, cursor));
    if (shownAt(before) !== shownAt(position)) client.refresh('codeLens');
  });

  connection.onCodeLens(({ textDocument: { uri } }) => {
    const document = workspace.documents.get(uri);
    return (document ? lenses(document, workspace.settings, cursors.get(uri), workspace.corpusOf(uri)) : [])
      .filter(canRun)
      .map(toCodeLens);
  });

  connection.onCodeAction((params, token) =>
    respond(token, async () => {
      const document = workspace.documents.get(params.textDocument.uri);
      if (!document) return [];
      return (await codeActions(document, params, services))
        .filter(canRun)
        .map((action) =>
          toCodeAction(action, action.edits.length > 0 ? client.editOf(document, action.edits) : undefined),
        );
    }),
  );

  connection.onExecuteCommand(({ command, arguments: args = [] }, token) =>
    respond(token, (signal) => {
      const run = Object.entries(commands).find(([id]) => id === command)?.[1];
      if (!run) throw new UserError(`There is no command ${command}.`);
      return (run as (control: JobControl, ...args: unknown[]) => Promise<void>)({ signal }, ...(args as unknown[]));
    }),
  );

  serveLanguage(connection, services, client, cursors);
  serveOwnRequests(connection, requests);
}
