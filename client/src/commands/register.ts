import { commands, Disposable } from 'vscode';
import type { LensCommands } from '../../../server/src/protocol/lens-commands';
import { annotatingHandlers } from '../annotating/handlers';
import { APPLY_ACTION, applyAction } from '../editing/codeActions';
import { grammarHandlers } from '../grammars/handlers';
import { helpHandlers } from '../help/handlers';
import { COMMANDS } from '../manifest/commands';
import { modelHandlers } from '../models/handlers';
import { openingHandlers } from '../opening/handlers';
import { panelHandlers } from '../panel/handlers';
import { reportHandlers } from '../reports/handlers';
import { searchHandlers } from '../search/handlers';
import { trainingHandlers } from '../training/handlers';
import { treeHandlers } from '../trees/handlers';
import { reportingErrors } from '../ui/notify';
import type { Handler, Handlers, Services } from './context';
import { Repeats } from './repeats';

export function registerCommands(services: Services): Disposable {
  // The type makes sure that every command of the server's lenses has a handler.
  const handlers: Handlers<LensCommands> & Record<string, Handler> = {
    ...annotatingHandlers(services),
    ...treeHandlers(services),
    ...grammarHandlers(services),
    ...trainingHandlers(services),
    ...modelHandlers(services),
    ...reportHandlers(services),
    ...searchHandlers(services),
    ...panelHandlers(services),
    ...openingHandlers(services),
    ...helpHandlers(services),
    [APPLY_ACTION]: applyAction,
  };
  const repeats = new Repeats();
  return Disposable.from(
    repeats,
    ...Object.entries(handlers).map(([name, handler]) =>
      commands.registerCommand(name, (...args: Parameters<Handler>) => {
        const run = (): Promise<void> => reportingErrors(() => handler(...args));
        return COMMANDS[name]?.runsOnce ? repeats.once(name, args, run) : run();
      }),
    ),
  );
}
