import { type QuickPickItem, window } from 'vscode';
import type { LabelChoice } from '../../../server/src/protocol/requests';

/** The start of a known label completes to it. Anything else is taken as typed. */
function withTypedLabel(known: QuickPickItem[], typed: string): QuickPickItem[] {
  if (typed === '' || known.some(({ label }) => label === typed)) return known;
  const isBeginning = known.some(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()));
  // VS Code sorts an item whose label does not match to the end.
  const look = isBeginning
    ? { label: '$(add)', description: `${typed}, as typed` }
    : { label: typed, description: 'as typed' };
  return [...known, { ...look, alwaysShow: true }];
}

/** One of the choices, or any label that the user types. `undefined` if the picker is dismissed. */
export function pickLabel(title: string, choices: LabelChoice[]): Promise<string | undefined> {
  const known: QuickPickItem[] = choices.map(({ label, detail }) => ({ label, description: detail }));
  const picker = window.createQuickPick();
  picker.title = title;
  picker.placeholder = 'Pick a label, or type a new one';
  picker.items = known;
  return new Promise((resolve) => {
    picker.onDidChangeValue((typed) => (picker.items = withTypedLabel(known, typed.trim())));
    picker.onDidAccept(() => {
      const label = known.find((item) => item === picker.selectedItems[0])?.label ?? picker.value.trim();
      if (label === '') return;
      resolve(label);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}
