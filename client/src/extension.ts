import type { ExtensionContext } from 'vscode';
import { registerCommands } from './commands/register';
import { reportCursor } from './cursor';
import { ModelChoices } from './models/choices';
import { Models } from './models/models';
import { showChoicesInStatusBar } from './models/statusBar';
import { followEditor } from './panel/follow';
import { Panel } from './panel/panel';
import { Server } from './server';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  server = new Server(context.asAbsolutePath('dist/server.js'));
  const choices = new ModelChoices(context.workspaceState);
  const models = new Models(server, choices, context.extensionUri);
  const panel = new Panel(server, models, context.extensionUri);
  context.subscriptions.push(
    choices,
    panel,
    followEditor(panel, server, choices),
    showChoicesInStatusBar(choices),
    registerCommands({ server, models, panel }),
    reportCursor(server),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
