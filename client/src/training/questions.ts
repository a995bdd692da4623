import { window } from 'vscode';
import type { KindInfo, OptionInfo, OptionValue, TrainingChoices } from '../../../server/src/protocol/training';
import type { Server } from '../connection/server';
import { inspect, modelFile, modelNameOf } from '../models/files';
import { nameOf } from '../text/documents';
import { answerTo } from '../ui/notify';
import { askForNumber } from '../ui/numberBox';
import { askForOptions, type OptionItem } from '../ui/optionList';
import { FORMAT_NAMES, inSentence } from '../ui/wording';
import { optionsOf, withChoice } from './options';

/** The file to train on, and what for. */
interface Purpose {
  uri: string;
  /** Begins each title, and names the item that starts the work. */
  action: string;
}

const titleOf = ({ uri, action }: Purpose): string => `${action} on ${modelNameOf(uri)}`;

function shown(option: OptionInfo, value: OptionValue | undefined): string {
  if (option.type === 'flag') return value ? 'yes' : 'no';
  if (value === undefined) return option.defaultText ?? 'none';
  return option.type === 'file' ? String(value).replace(/^.*[\\/]/, '') : String(value);
}

async function askForValue(option: OptionInfo, current: OptionValue | undefined): Promise<OptionValue | undefined> {
  const { label: title = '', meaning, choices } = option;
  if (choices) {
    const items = choices.map(({ value, meaning }) => ({ value, label: shown(option, value), description: meaning }));
    return (await answerTo(window.showQuickPick(items, { title, placeHolder: `Now ${shown(option, current)}` }))).value;
  }
  if (option.type === 'flag') return !current;
  if (!('min' in option)) {
    // Dismissing the dialog resets the option to no file. Warnings quote the name, so a file on disk goes by its path.
    const file = (await window.showOpenDialog({ title, openLabel: 'Choose' }))?.[0];
    return file?.scheme === 'file' ? file.fsPath : file?.toString();
  }
  const { min, max, type } = option;
  const value = typeof current === 'number' ? current : undefined;
  return askForNumber({ title, prompt: `${title}: ${meaning}.`, value, min, max, isWhole: type === 'integer' });
}

export async function trainableKinds(server: Server, uri: string): Promise<KindInfo[]> {
  return server.request('treellis/kinds', { model: await modelFile(uri) });
}

/** Asks for a kind of model that the file can train and that `suits` the purpose, unless there is only one. */
export async function askForKind(
  server: Server,
  purpose: Purpose,
  suits: (kind: KindInfo) => boolean,
): Promise<KindInfo> {
  const trainable = await trainableKinds(server, purpose.uri);
  const kinds = trainable.filter(suits);
  if (kinds.length === 0) {
    const format = FORMAT_NAMES[(await inspect(server, purpose.uri)).format];
    const need = trainable.length === 0 ? 'a corpus or a text' : 'other annotation';
    throw new Error(`${nameOf(purpose.uri)} reads as “${format}”, and this needs ${need}.`);
  }
  if (kinds.length === 1) return kinds[0];
  const items = kinds.map((kind) => ({ choice: kind, label: kind.title, description: kind.purpose }));
  const look = { title: titleOf(purpose), placeHolder: 'Which kind of model?' };
  return (await answerTo(window.showQuickPick(items, look))).choice;
}

/** Accepts the kinds of the family that a command's argument names, or any kind if it names none. */
export const inFamily =
  (name?: string) =>
  ({ family }: KindInfo): boolean =>
    name === undefined || family === name;

/** Asks for a kind's options, except the one that a comparison `varies`. Only changed options are returned. */
export function askForChoices(kind: KindInfo, purpose: Purpose, varies?: string): Promise<TrainingChoices> {
  const itemsFor = (choices: TrainingChoices): OptionItem<TrainingChoices>[] =>
    optionsOf(kind, choices, varies).map(([name, option]) => {
      const value = choices[name] ?? option.default;
      return {
        label: `${option.label}: ${shown(option, value)}`,
        description: option.meaning,
        change: async () => withChoice(kind, choices, name, await askForValue(option, value)),
      };
    });
  const title = `${titleOf(purpose)}: ${inSentence(kind.title)}`;
  return askForOptions({ title, action: purpose.action, itemsFor }, {});
}
