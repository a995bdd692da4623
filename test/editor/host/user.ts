import assert from 'node:assert/strict';
import { commands, type QuickPickItem, type Uri, ViewColumn, window, workspace } from 'vscode';
import { eventually } from '../../workbench/waiting';

/** Stands in for the user: keeps the messages, and answers the questions as the test has said. */
export const user = {
  errors: [] as string[],
  warnings: [] as string[],
  notes: [] as string[],
  /** The buttons of the last message. */
  buttons: [] as string[],
  /** The labels of each picker that was shown. */
  offers: [] as string[][],
  /** Labels to pick, in order. With none left, a picker is dismissed. */
  picks: [] as string[],
  /** What to type into input boxes, in order. */
  inputs: [] as string[],
  /** Happens while a picker or an input box is open. */
  onQuestion: undefined as (() => unknown) | undefined,
  /** The button to press on any message that has it. */
  button: undefined as string | undefined,
  /** The answer to a file dialog. */
  file: undefined as Uri | undefined,
  /** What the last save dialog suggested. */
  suggested: undefined as Uri | undefined,
};

const keepIn =
  (list: 'errors' | 'warnings' | 'notes') =>
  async (message: string, ...rest: (string | { detail: string })[]) => {
    const buttons = rest.filter((each) => typeof each === 'string');
    const details = rest.flatMap((each) => (typeof each === 'string' ? [] : each.detail));
    user[list].push([message, ...details].join(' '));
    user.buttons = buttons;
    return buttons.find((button) => button === user.button);
  };

async function showQuickPick(pending: QuickPickItem[] | Promise<QuickPickItem[]>): Promise<QuickPickItem | undefined> {
  const items = await pending;
  const labels = items.map(({ label }) => label.replace(/^\$\(.*?\) /, ''));
  user.offers.push(labels);
  await user.onQuestion?.();
  const wanted = user.picks.shift();
  return wanted === undefined ? undefined : items[labels.indexOf(wanted)];
}

Object.assign(window, {
  showErrorMessage: keepIn('errors'),
  showWarningMessage: keepIn('warnings'),
  showInformationMessage: keepIn('notes'),
  showQuickPick,
  showInputBox: async () => {
    const input = user.inputs.shift();
    await user.onQuestion?.();
    return input;
  },
  showSaveDialog: async ({ defaultUri }) => {
    user.suggested = defaultUri;
    return user.file;
  },
  showOpenDialog: async () => user.file && [user.file],
});

/** Runs one of our commands, which must report no error. */
export async function run(command: string, ...args: unknown[]): Promise<void> {
  await commands.executeCommand(`treellis.${command}`, ...args);
  assert.deepEqual(user.errors, []);
}

/** Runs one of our commands, and returns the error that it must report. */
export async function failureOf(command: string, ...args: unknown[]): Promise<string> {
  await commands.executeCommand(`treellis.${command}`, ...args);
  assert.equal(user.errors.length, 1, `Expected one error, not ${JSON.stringify(user.errors)}`);
  return user.errors.splice(0)[0];
}

beforeEach(async () => {
  Object.assign(user, { onQuestion: undefined, button: undefined });
  // Closing a changed document would ask whether to save it.
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document, ViewColumn.One);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await commands.executeCommand('workbench.action.closeAllGroups');
  await eventually(() =>
    assert.deepEqual(
      window.tabGroups.all.map(({ tabs }) => tabs.length),
      [0],
    ),
  );
  for (const verb of ['tag', 'parse', 'score']) {
    user.picks = ['None'];
    await commands.executeCommand('treellis.chooseModel', verb);
  }
  Object.assign(user, {
    errors: [],
    warnings: [],
    notes: [],
    buttons: [],
    offers: [],
    picks: [],
    inputs: [],
    file: undefined,
    suggested: undefined,
  });
});
