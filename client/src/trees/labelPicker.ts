import { type QuickPickItem, window } from 'vscode';
import type { LabelChoice } from '../../../server/src/protocol/editing-requests';
import { indicesIn, withIndices, withoutIndices } from '../../../server/src/protocol/label-indices';
import { knownSpelling } from '../../../server/src/protocol/label-spelling';

interface Question {
  title: string;
  /** When relabelling, each ends in the indices that the node keeps. */
  choices: LabelChoice[];
  /** The label that is to be replaced. */
  old?: string;
}

/**
 * Interprets typed text. `asTyped` adds the indices that the node keeps; `meant` also takes a known label's letter
 * case.
 */
function readingsOf(text: string, { choices, old = '' }: Question): { asTyped: string; meant: string } {
  const kept = indicesIn(old).filter((index) => choices.every(({ label }) => indicesIn(label).includes(index)));
  const asTyped = withIndices(text, kept);
  const known = [old, ...choices.map(({ label }) => label)].map((label) =>
    kept.length > 0 ? withIndices(withoutIndices(label), indicesIn(asTyped)) : label,
  );
  return { asTyped, meant: knownSpelling(asTyped, known) };
}

/** The first item is the text in the box, or the likeliest label while the box is empty. */
function itemsFor(text: string, question: Question): QuickPickItem[] {
  const known = question.choices.map(({ label, detail }): QuickPickItem => ({ label, description: detail }));
  const { asTyped, meant } = readingsOf(text, question);
  const leading = text === '' ? known.slice(0, 1).map(({ label }) => label) : [...new Set([meant, asTyped])];
  const detailOf = (label: string): string =>
    known.find((item) => item.label === label)?.description ?? (label === question.old ? 'unchanged' : 'as typed');
  return [
    ...leading.map((label) => ({ label, description: detailOf(label), alwaysShow: true })),
    ...known.filter(({ label }) => !leading.includes(label)),
  ];
}

/**
 * One of the choices, or any label that the user types; `undefined` if the picker is dismissed. It opens before the
 * question is known, since a label typed straight after the key would otherwise replace the selected text.
 */
export async function pickLabel(pending: Promise<Question>): Promise<string | undefined> {
  // VS Code would move the items that match the text above the first. Its types do not list this option yet.
  const picker = Object.assign(window.createQuickPick(), { sortByLabel: false });
  let question: Question = { title: '', choices: [] };
  const update = (): void => void (picker.items = itemsFor(picker.value.trim(), question));
  const answer = new Promise<{ text: string; isTyped: boolean } | undefined>((resolve) => {
    picker.onDidAccept(() => {
      const [text, item] = [picker.value.trim(), picker.selectedItems.at(0)];
      // The list on show may be a few keys behind the box, so the first item is read from the box again.
      if (text !== '' && (!item || picker.items.indexOf(item) <= 0)) resolve({ text, isTyped: true });
      else if (item) resolve({ text: item.label, isTyped: false });
    });
    picker.onDidHide(() => resolve(undefined));
  });
  picker.onDidChangeValue(update);
  picker.placeholder = 'Pick a label, or type a new one';
  picker.busy = true;
  picker.show();
  try {
    question = await pending;
    picker.title = question.title;
    picker.busy = false;
    update();
    const answered = await answer;
    return answered?.isTyped ? readingsOf(answered.text, question).meant : answered?.text;
  } finally {
    picker.dispose();
  }
}
