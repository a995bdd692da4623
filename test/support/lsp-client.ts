import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { CLI, folder } from './scratch';

/** Servers keep the review state of unsaved text here, and not in the home folder. */
const STATE = folder();

/** The built server, over standard input and output. */
export async function startServer(initializationOptions = {}, more = {}, nodeOptions = []) {
  const child = spawn(process.execPath, [...nodeOptions, CLI, 'lsp', '--stdio'], {
    env: { ...process.env, XDG_STATE_HOME: STATE },
  });
  const reader = new StreamMessageReader(child.stdout);
  // After a server is killed within a message, this timer would keep the tests from ever ending.
  reader.partialMessageTimeout = 0;
  const connection = createMessageConnection(reader, new StreamMessageWriter(child.stdin));
  const events = new EventEmitter();
  const versions = new Map();
  connection.onNotification((method, params) => void events.emit(method, params));
  /** By method, what the editor says to the server's requests. */
  const answers = {};
  connection.onRequest(
    (method, params) => (events.emit(method, params), answers[method]?.(params) ?? { applied: true }),
  );
  connection.listen();
  const { capabilities } = await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities: { workspace: { codeLens: { refreshSupport: true } } },
    initializationOptions,
    ...more,
  });
  await connection.sendNotification('initialized', {});

  const next = async (method) => (await once(events, method))[0];
  async function diagnosticsAfter(method, uri, params) {
    let published = next('textDocument/publishDiagnostics');
    await connection.sendNotification(method, params);
    while ((await published).uri !== uri) published = next('textDocument/publishDiagnostics');
    return (await published).diagnostics;
  }
  return {
    pid: child.pid,
    capabilities,
    answers,
    next,
    request: (method, ...rest) => connection.sendRequest(method, ...rest),
    notify: (method, params) => connection.sendNotification(method, params),
    open(uri, text, languageId = '') {
      versions.set(uri, 1);
      return diagnosticsAfter('textDocument/didOpen', uri, { textDocument: { uri, languageId, version: 1, text } });
    },
    edit(uri, start, text, end = start) {
      const version = versions.set(uri, versions.get(uri) + 1).get(uri);
      const contentChanges = [{ range: { start, end }, text }];
      return diagnosticsAfter('textDocument/didChange', uri, { textDocument: { uri, version }, contentChanges });
    },
    close: (uri) => diagnosticsAfter('textDocument/didClose', uri, { textDocument: { uri } }),
    stop() {
      connection.dispose();
      child.kill();
    },
  };
}

export const at = (line, character) => ({ line, character });
