import {
  CodeActionKind,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver/node';
import { diagnostics } from '../features/diagnostics';
import { lenses } from '../features/lenses';
import { quickFixes } from '../features/quick-fixes';
import { requestHandlers } from '../features/requests';
import { pathOf, Workspace } from '../features/workspace';
import type { JobRunner } from '../jobs/job-runner';
import { findProject } from '../jobs/project';
import { readSettings } from '../jobs/settings';
import type { JobControl } from '../jobs/worker-lane';
import { UserError } from '../models/errors';
import type { InitializationOptions, Notifications } from '../protocol/requests';
import type { Position } from '../protocol/text';
import { serverCommands } from './commands';
import { toCodeAction, toCodeLens, toDiagnostic, toWorkspaceEdit } from './convert';
import { respond, serveOwnRequests } from './own-requests';

export function serve(connection: Connection, runner: JobRunner): void {
  const workspace = new Workspace();
  const requests = requestHandlers(workspace, runner);
  const cursors = new Map<string, Position>();
  const unpublished = new Set<string>();
  let client: ClientCapabilities = {};
  let clientHandlesCommands = false;

  const complain = (message: string): void =>
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  const takesVersions = (): boolean => client.workspace?.workspaceEdit?.documentChanges ?? false;
  const commands = serverCommands(workspace, requests, {
    inform: (message) =>
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message }),
    apply: async (document, edits) =>
      void (await connection.workspace.applyEdit(toWorkspaceEdit(document, edits, takesVersions()))),
  });

  /** Waits for the messages that have already arrived, so that a burst of edits is checked once. */
  function publishSoon(uri: string): void {
    if (unpublished.has(uri)) return;
    unpublished.add(uri);
    setTimeout(() => {
      unpublished.delete(uri);
      const document = workspace.documents.get(uri);
      const problems = document ? diagnostics(document, workspace.settings) : [];
      void connection.sendDiagnostics({ uri, version: document?.version, diagnostics: problems.map(toDiagnostic) });
    });
  }

  function refreshLenses(): void {
    if (client.workspace?.codeLens?.refreshSupport)
      connection.sendRequest('workspace/codeLens/refresh').catch(() => {});
  }

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    const options = (initializationOptions ?? {}) as InitializationOptions;
    client = capabilities;
    clientHandlesCommands = options.handlesCommands ?? false;
    workspace.roots = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? '']).flatMap((uri) => pathOf(uri) ?? []);
    // An editor that sends no settings shares those of the command line.
    const isFromDisk = options.settings === undefined && workspace.roots.length > 0;
    workspace.configure(
      isFromDisk
        ? findProject(workspace.roots[0], complain).settings
        : readSettings({ treellis: options.settings }, complain),
    );
    return {
      serverInfo: { name: 'treellis' },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        codeLensProvider: { resolveProvider: false },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        executeCommandProvider: clientHandlesCommands ? undefined : { commands: Object.keys(commands) },
      },
    };
  });
  connection.onShutdown(() => runner.close());

  connection.onDidChangeConfiguration(({ settings }) => {
    const section = (settings as { treellis?: unknown } | null)?.treellis;
    if (section === undefined) return;
    workspace.configure(readSettings(settings, complain));
    for (const uri of workspace.documents.keys()) publishSoon(uri);
    refreshLenses();
  });

  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text, languageId } }) => {
    const { rightEncoding } = workspace.open(uri, version, text, languageId);
    if (rightEncoding && clientHandlesCommands) {
      void connection.sendNotification('treellis/wrongEncoding', {
        uri,
        ...rightEncoding,
      } satisfies Notifications['treellis/wrongEncoding']);
    }
    publishSoon(uri);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    workspace.change(uri, contentChanges, version);
    publishSoon(uri);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    workspace.documents.delete(uri);
    cursors.delete(uri);
    publishSoon(uri);
  });

  connection.onNotification('treellis/cursor', ({ uri, position }: Notifications['treellis/cursor']) => {
    const before = cursors.get(uri);
    cursors.set(uri, position);
    const document = workspace.documents.get(uri);
    if (!document || before?.line === position.line) return;
    const shownAt = (cursor?: Position): string => JSON.stringify(lenses(document, workspace.settings, cursor));
    if (shownAt(before) !== shownAt(position)) refreshLenses();
  });

  connection.onCodeLens(({ textDocument: { uri } }) => {
    const document = workspace.documents.get(uri);
    return (document ? lenses(document, workspace.settings, cursors.get(uri), workspace.corpusOf(uri)) : [])
      .filter(({ command }) => clientHandlesCommands || !command || command.id in commands)
      .map(toCodeLens);
  });

  connection.onCodeAction(({ textDocument: { uri }, range, context }) => {
    const document = workspace.documents.get(uri);
    if (!document || context.only?.includes(CodeActionKind.QuickFix) === false) return [];
    if (document.rightEncoding) {
      const { command } = toCodeLens(lenses(document, workspace.settings)[0]);
      return clientHandlesCommands ? [{ title: command!.title, kind: CodeActionKind.QuickFix, command }] : [];
    }
    const fixes = quickFixes(document, range, workspace.settings);
    return fixes.map((fix) => toCodeAction(fix, toWorkspaceEdit(document, fix.edits, takesVersions())));
  });

  connection.onExecuteCommand(({ command, arguments: args = [] }, token) =>
    respond(token, (signal) => {
      const run = Object.entries(commands).find(([id]) => id === command)?.[1];
      if (!run) throw new UserError(`There is no command ${command}.`);
      return (run as (control: JobControl, ...args: unknown[]) => Promise<void>)({ signal }, ...(args as unknown[]));
    }),
  );

  serveOwnRequests(connection, requests);
}
