import { CancellationError, type QuickPickItem, window } from 'vscode';
import { separator } from '../models/candidates';
import { answerTo } from './notify';

export interface OptionItem<Choices> extends QuickPickItem {
  /** Gives all the choices, with this one changed. */
  change?: () => Promise<Choices> | Choices;
}

interface OptionList<Choices> {
  title: string;
  /** Names the item that starts the work. */
  action: string;
  itemsFor: (choices: Choices) => OptionItem<Choices>[];
}

/** Shows the options with their values in one list. Enter accepts the current values. */
export async function askForOptions<Choices>(
  { title, action, itemsFor }: OptionList<Choices>,
  initial: Choices,
): Promise<Choices> {
  const placeHolder = 'Press Enter to go on, or pick an option to change it';
  for (let choices = initial; ;) {
    const options = itemsFor(choices);
    if (options.length === 0) return choices;
    const items: OptionItem<Choices>[] = [{ label: `$(play) ${action}` }, separator('options'), ...options];
    const { change } = await answerTo(window.showQuickPick(items, { title, placeHolder }));
    if (!change) return choices;
    try {
      choices = await change();
    } catch (error) {
      // Escape in one option goes back to the list.
      if (!(error instanceof CancellationError)) throw error;
    }
  }
}
