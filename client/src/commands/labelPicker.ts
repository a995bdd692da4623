import { type QuickPickItem, window } from 'vscode';
import type { LabelChoice } from '../../../server/src/protocol/editing-requests';

interface Question {
  title: string;
  choices: LabelChoice[];
}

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

/**
 * One of the choices, or any label that the user types; `undefined` if the picker is dismissed. It opens before the
 * question is known, since a label typed straight after the key would otherwise replace the selected text.
 */
export async function pickLabel(pending: Promise<Question>): Promise<string | undefined> {
  const picker = window.createQuickPick();
  let known: QuickPickItem[] = [];
  const update = (): void => void (picker.items = withTypedLabel(known, picker.value.trim()));
  const answer = new Promise<string | undefined>((resolve) => {
    picker.onDidAccept(() => {
      const label = known.find((item) => item === picker.selectedItems[0])?.label ?? picker.value.trim();
      if (label !== '') resolve(label);
    });
    picker.onDidHide(() => resolve(undefined));
  });
  picker.onDidChangeValue(update);
  picker.placeholder = 'Pick a label, or type a new one';
  picker.busy = true;
  picker.show();
  try {
    const { title, choices } = await pending;
    known = choices.map(({ label, detail }) => ({ label, description: detail }));
    picker.title = title;
    picker.busy = false;
    update();
    const answered = await answer;
    // Enter may have come before the list that would have corrected the case.
    const isKnown = (wanted?: string): boolean => known.some(({ label }) => label === wanted);
    return [answered, answered?.toUpperCase()].find(isKnown) ?? answered;
  } finally {
    picker.dispose();
  }
}
