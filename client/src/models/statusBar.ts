import { commands, Disposable, StatusBarAlignment, Uri, window, workspace } from 'vscode';
import type { Verb } from '../../../server/src/protocol/request-parts';
import { SETTINGS_SECTION } from '../settings';
import { isOurs } from '../text/languages';
import { VERBS, WORDING } from '../wording';
import type { ModelChoices } from './choices';
import { modelNameOf } from './files';

/** Left of the editor's own items, whose priorities are just above 100. */
const PRIORITY = 110;

function showChoice(choices: ModelChoices, verb: Verb, priority: number): Disposable {
  const { model, Model, icon } = WORDING[verb];
  const item = window.createStatusBarItem(model, StatusBarAlignment.Right, priority);
  item.name = `Treellis ${Model}`;
  item.command = { title: `Choose a ${model}`, command: 'treellis.chooseModel', arguments: [verb] };
  const update = (): void => {
    const uri = choices.get(verb);
    const label = uri ? `${Model}: ${modelNameOf(uri)}` : `No ${model}`;
    const detail = uri ? workspace.asRelativePath(Uri.parse(uri)) : 'Each annotated file is its own model';
    item.text = `$(${icon}) ${label}`;
    item.tooltip = `${detail}\nClick to choose a ${model}`;
    item.accessibilityInformation = { label, role: 'button' };
    // Any plain text activates the extension, and is no reason to take up room.
    const isInUse = choices.get('tag') ?? choices.get('parse') ?? workspace.textDocuments.some(isOurs);
    if (verb === 'score' && !uri) item.hide();
    else if (uri ?? isInUse) item.show();
  };
  update();
  return Disposable.from(
    item,
    choices.onDidChange(update),
    workspace.onDidOpenTextDocument((document) => isOurs(document) && update()),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTINGS_SECTION) && update()),
  );
}

export function showChoicesInStatusBar(choices: ModelChoices): Disposable {
  // The palette offers the commands that fall back on a chosen model only while there is one.
  const publish = (): void => {
    const hasModel = VERBS.some((verb) => choices.get(verb) !== undefined);
    void commands.executeCommand('setContext', 'treellis.hasModel', hasModel);
  };
  publish();
  return Disposable.from(
    choices.onDidChange(publish),
    ...VERBS.map((verb, index) => showChoice(choices, verb, PRIORITY - index)),
  );
}
