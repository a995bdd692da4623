import type { ExtensionContext } from 'vscode';
import { suggestAfterTabs } from './annotating/suggestions';
import { showUnreviewed } from './annotating/unreviewed';
import { registerCommands } from './commands/register';
import { reportCursor } from './connection/cursor';
import { Server } from './connection/server';
import { Proposals } from './grammars/proposals';
import { ModelChoices } from './models/choices';
import { Models } from './models/models';
import { showChoicesInStatusBar } from './models/statusBar';
import { reportTagger } from './models/tagger';
import { Answers } from './opening/answers';
import { offerRightEncodings } from './opening/encoding';
import { moveFileOptions } from './opening/fileOptions';
import { Recogniser } from './opening/recogniser';
import { followEditor } from './panel/follow';
import { Panel } from './panel/panel';
import { type Platform, setPlatform } from './platform';
import { onDidMove } from './text/moves';
import { ParserTraining } from './training/parserTraining';
import { reportingErrors } from './ui/notify';

let server: Server | undefined;

export function activateOn(context: ExtensionContext, platform: Platform): void {
  setPlatform(platform);
  server = new Server(context);
  const choices = new ModelChoices(context.workspaceState);
  const models = new Models(server, choices, context.extensionUri);
  const proposals = new Proposals();
  const parserTraining = new ParserTraining(server);
  const recogniser = new Recogniser(server, new Answers(context.globalState));
  const services = { server, models, parserTraining, proposals, recogniser, extensionFolder: context.extensionUri };
  const panel = new Panel(services);
  context.subscriptions.push(
    choices,
    proposals,
    panel,
    followEditor(panel, server, choices),
    onDidMove((moved) => {
      choices.followMove(moved);
      panel.followMove(moved);
      void reportingErrors(() => proposals.followMove(moved));
      void reportingErrors(() => moveFileOptions(moved));
    }),
    showChoicesInStatusBar(server, choices),
    registerCommands({ ...services, panel }),
    showUnreviewed(server, context.extensionUri),
    reportCursor(server),
    reportTagger(server, choices),
    suggestAfterTabs(),
    offerRightEncodings(server),
    server.startWhenNeeded(),
    recogniser.watch(),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
