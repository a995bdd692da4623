import type { Uri } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { carryingJson } from '../../../server/src/protocol/web-host';
import type { ClientLibrary } from '../platform';
import { loadScript, type RunningWorker, startWorker } from './workers';

export { CloseAction, RevealOutputChannelOn, State } from 'vscode-languageclient/browser';

/** Ties the server's worker to the connection, as a process is: when either ends, so does the other. */
class ServerReader extends BrowserMessageReader {
  constructor(
    port: MessagePort,
    private readonly server: RunningWorker,
  ) {
    super(port);
    void server.failure.then((cause) => {
      // The library would answer an error by stopping, and a closed connection by starting the server again.
      console.error(`The Treellis server failed: ${cause}`);
      this.fireClose();
    });
  }

  override dispose(): void {
    super.dispose();
    this.server.terminate();
  }
}

async function startServer(extensionFolder: Uri): Promise<MessageTransports> {
  const { port1, port2 } = new MessageChannel();
  const server = startWorker(await loadScript(extensionFolder), 'server', port2);
  const port = carryingJson(port1) as MessagePort;
  return { reader: new ServerReader(port, server), writer: new BrowserMessageWriter(port) };
}

export const createClient: ClientLibrary['createClient'] = ({ extensionUri }, id, name, options) =>
  new LanguageClient(id, name, () => startServer(extensionUri), options);
