import { basename } from 'node:path';
import { CancellationError, type QuickPickItem, Uri, window } from 'vscode';
import type { KindName, TrainingChoices } from '../../../server/src/protocol/training';
import type { Server } from '../connection/server';
import { separator } from '../models/candidates';
import { inspect, modelNameOf } from '../models/files';
import { kindsFor } from '../models/kinds';
import { answerTo } from '../notify';
import { currentSettings } from '../settings';
import { nameOf } from '../text/documents';
import { FORMAT_NAMES, KIND_WORDING } from '../wording';
import { askForNumber } from './numberBox';
import { optionsOf, type Training, type TrainingOption, withChoice } from './trainingOptions';

type Value = TrainingOption['usual'];

interface Purpose<Kind> {
  /** Begins each title, and names the item that starts the work. */
  action: string;
  /** Absent where any will do. */
  kinds?: Kind[];
  varies?: Training['varies'];
}

const shown = (value: Value): string => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : basename(String(value)));

async function askForValue(
  { label: title, meaning, allowed }: TrainingOption,
  current: Value,
): Promise<Value | undefined> {
  // Dismissing the dialog is the way back to no file.
  if (!allowed) return (await window.showOpenDialog({ title, openLabel: 'Choose' }))?.[0].fsPath;
  if (!Array.isArray(allowed)) {
    const prompt = `${title}: ${meaning}.`;
    return askForNumber({ title, prompt, value: typeof current === 'number' ? current : undefined, ...allowed });
  }
  const items = allowed.map(({ value, meaning }) => ({ value, label: shown(value), description: meaning }));
  return (await answerTo(window.showQuickPick(items, { title, placeHolder: `Now ${shown(current)}` }))).value;
}

/** One list of the options with their values. Enter takes them as they stand. */
async function askForChoices(training: Training, action: string, title: string): Promise<TrainingChoices> {
  let choices: TrainingChoices = {};
  for (;;) {
    const valueOf = ({ key, usual }: TrainingOption): Value => choices[key] ?? usual;
    const options = optionsOf(training, choices).map((option) => ({
      option,
      label: `${option.label}: ${shown(valueOf(option))}`,
      description: option.meaning,
    }));
    if (options.length === 0) return choices;
    const items: (QuickPickItem & { option?: TrainingOption })[] = [
      { label: `$(play) ${action}` },
      separator('options'),
      ...options,
    ];
    const placeHolder = 'Press Enter to go on, or pick an option to change it';
    const { option } = await answerTo(window.showQuickPick(items, { title, placeHolder }));
    if (!option) return choices;
    try {
      choices = withChoice(choices, option.key, await askForValue(option, valueOf(option)));
    } catch (error) {
      // Escape in one option goes back to the list.
      if (!(error instanceof CancellationError)) throw error;
    }
  }
}

async function pickKind<Kind extends KindName>(kinds: Kind[], title: string): Promise<Kind> {
  if (kinds.length === 1) return kinds[0];
  const items = kinds.map((name) => ({
    name,
    label: KIND_WORDING[name].name,
    description: KIND_WORDING[name].purpose,
  }));
  return (await answerTo(window.showQuickPick(items, { title, placeHolder: 'Which kind of model?' }))).name;
}

/** A kind of model that the file can train, and the options that the user has changed. */
export async function askForTraining<Kind extends KindName>(
  server: Server,
  uri: string,
  { action, kinds: wanted, varies }: Purpose<Kind>,
): Promise<{ kind: Kind; choices: TrainingChoices }> {
  const { format } = await inspect(server, uri);
  const kinds = kindsFor(format).filter((kind): kind is Kind => wanted?.some((each) => each === kind) ?? true);
  if (kinds.length === 0) {
    const need = kindsFor(format).length === 0 ? 'a corpus or a text' : 'other annotation';
    throw new Error(`${nameOf(uri)} reads as “${FORMAT_NAMES[format]}”, and this needs ${need}.`);
  }
  const title = `${action} on ${modelNameOf(uri)}`;
  const kind = await pickKind(kinds, title);
  const training = { kind, varies, isPlainText: format === 'text', settings: currentSettings(Uri.parse(uri)) };
  return { kind, choices: await askForChoices(training, action, `${title}: ${KIND_WORDING[kind].name.toLowerCase()}`) };
}
