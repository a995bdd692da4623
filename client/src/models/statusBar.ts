import { commands, Disposable, RelativePattern, StatusBarAlignment, ThemeColor, Uri, window, workspace } from 'vscode';
import type { TaggerStatus } from '../../../server/src/protocol/notifications';
import type { Verb } from '../../../server/src/protocol/request-parts';
import type { Server } from '../connection/server';
import { platform } from '../platform';
import { SETTINGS_SECTION } from '../settings';
import { exists } from '../text/documents';
import { isOurs } from '../text/languages';
import { VERBS, WORDING } from '../ui/wording';
import type { ModelChoices } from './choices';
import { modelNameOf } from './files';
import { describeTagger, followTaggerStatus } from './taggerStatus';

/** This priority puts the items left of the editor's own, whose priorities are just above 100. */
const PRIORITY = 110;

/** Calls `check` whenever a file may have come or gone, also through another program. */
function watchPresence(uri: string, check: () => void): Disposable {
  const file = Uri.parse(uri);
  // A folder that moves is reported without its files, so the whole workspace is watched where it holds the file.
  const pattern = workspace.getWorkspaceFolder(file) ? '**/*' : new RelativePattern(Uri.joinPath(file, '..'), '*');
  const watcher = platform.isStored(file) ? workspace.createFileSystemWatcher(pattern, false, true) : undefined;
  const onDisk = (changed: Uri): void => void (`${uri}/`.startsWith(`${String(changed)}/`) && check());
  return Disposable.from(
    ...(watcher ? [watcher, watcher.onDidCreate(onDisk), watcher.onDidDelete(onDisk)] : []),
    window.tabGroups.onDidChangeTabs(({ closed }) => closed.length > 0 && check()),
    workspace.onDidCloseTextDocument((document) => String(document.uri) === uri && check()),
  );
}

function showChoice(server: Server, choices: ModelChoices, verb: Verb, priority: number): Disposable {
  const { model, Model, icon } = WORDING[verb];
  const item = window.createStatusBarItem(model, StatusBarAlignment.Right, priority);
  item.name = `Treellis ${Model}`;
  item.command = { title: `Choose a ${model}`, command: 'treellis.chooseModel', arguments: [verb] };
  let missing: string | undefined;
  let status: TaggerStatus | undefined;
  const update = (): void => {
    const uri = choices.get(verb);
    const isMissing = uri !== undefined && uri === missing;
    const names = [uri && `${modelNameOf(uri)}${isMissing ? ' is missing' : ''}`, status?.method.toUpperCase()];
    const label = (uri ?? status) ? `${Model}: ${names.filter(Boolean).join(' · ')}` : `No ${model}`;
    const detail = uri ? workspace.asRelativePath(Uri.parse(uri)) : 'Each annotated file is its own model';
    item.text = `$(${isMissing ? 'warning' : status?.isTraining ? 'sync~spin' : icon}) ${label}`;
    item.backgroundColor = isMissing ? new ThemeColor('statusBarItem.warningBackground') : undefined;
    item.tooltip = [status && describeTagger(status), detail, `Click to choose a ${model}`].filter(Boolean).join('\n');
    item.accessibilityInformation = { label, role: 'button' };
    // Any plain text activates the extension, so activation alone does not show the item.
    const isInUse = choices.get('tag') ?? choices.get('parse') ?? workspace.textDocuments.some(isOurs);
    if (verb === 'score' && !uri) item.hide();
    else if (uri ?? isInUse) item.show();
  };
  let watching: Disposable | undefined;
  async function check(): Promise<void> {
    const uri = choices.get(verb);
    missing = uri && !(await exists(uri)) ? uri : undefined;
    update();
  }
  function follow(): void {
    const uri = choices.get(verb);
    watching?.dispose();
    watching = uri ? watchPresence(uri, () => void check()) : undefined;
    update();
    void check();
  }
  function showStatus(latest: TaggerStatus | undefined): void {
    status = latest;
    update();
  }
  follow();
  return Disposable.from(
    item,
    ...(verb === 'tag' ? [followTaggerStatus(server, showStatus)] : []),
    new Disposable(() => void watching?.dispose()),
    choices.onDidChange((changed) => (changed === verb ? follow() : update())),
    workspace.onDidOpenTextDocument((document) => isOurs(document) && update()),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTINGS_SECTION) && update()),
  );
}

export function showChoicesInStatusBar(server: Server, choices: ModelChoices): Disposable {
  // The palette offers the commands that fall back on a chosen model only while there is one.
  const publish = (): void => {
    const hasModel = VERBS.some((verb) => choices.get(verb) !== undefined);
    void commands.executeCommand('setContext', 'treellis.hasModel', hasModel);
  };
  publish();
  return Disposable.from(
    choices.onDidChange(publish),
    ...VERBS.map((verb, index) => showChoice(server, choices, verb, PRIORITY - index)),
  );
}
