import { basename } from 'node:path';
import { Uri, window } from 'vscode';
import type { KindName, TrainingChoices } from '../../../server/src/protocol/training';
import type { Server } from '../connection/server';
import { inspect, modelNameOf } from '../models/files';
import { kindsFor } from '../models/kinds';
import { currentSettings } from '../settings';
import { nameOf } from '../text/documents';
import { answerTo } from '../ui/notify';
import { askForNumber } from '../ui/numberBox';
import { askForOptions, type OptionItem } from '../ui/optionList';
import { FORMAT_NAMES, KIND_WORDING } from '../ui/wording';
import { optionsOf, type Training, type TrainingOption, withChoice } from './options';

type Value = TrainingOption['defaultValue'];

interface Purpose<Kind> {
  /** Begins each title, and names the item that starts the work. */
  action: string;
  /** The kinds to offer. If this is absent, any kind is allowed. */
  kinds?: Kind[];
  varies?: Training['varies'];
}

const shown = (value: Value): string => (typeof value === 'boolean' ? (value ? 'yes' : 'no') : basename(String(value)));

async function askForValue(
  { label: title, meaning, allowed }: TrainingOption,
  current: Value,
): Promise<Value | undefined> {
  // Dismissing the dialog resets the option to no file.
  if (!allowed) return (await window.showOpenDialog({ title, openLabel: 'Choose' }))?.[0].fsPath;
  if (!Array.isArray(allowed)) {
    const prompt = `${title}: ${meaning}.`;
    return askForNumber({ title, prompt, value: typeof current === 'number' ? current : undefined, ...allowed });
  }
  const items = allowed.map(({ value, meaning }) => ({ value, label: shown(value), description: meaning }));
  return (await answerTo(window.showQuickPick(items, { title, placeHolder: `Now ${shown(current)}` }))).value;
}

function optionItems(training: Training, choices: TrainingChoices): OptionItem<TrainingChoices>[] {
  return optionsOf(training, choices).map((option) => {
    const value = choices[option.key] ?? option.defaultValue;
    return {
      label: `${option.label}: ${shown(value)}`,
      description: option.meaning,
      change: async () => withChoice(choices, option.key, await askForValue(option, value)),
    };
  });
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

/** Asks for a kind of model that the file can train, and for its options. Only changed options are returned. */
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
  const list = {
    title: `${title}: ${KIND_WORDING[kind].name.toLowerCase()}`,
    action,
    itemsFor: (choices: TrainingChoices) => optionItems(training, choices),
  };
  return { kind, choices: await askForOptions(list, {}) };
}
