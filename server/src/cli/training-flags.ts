/** The flags of training, with their help, as the descriptors of the kinds declare them. */
import { Option, type Command } from 'commander';
import type { ModelKind } from '../core/interfaces/kind';
import { defaultOf, flagOf, givenValue, type KindOption } from '../core/interfaces/option-schema';
import type { TrainingOptions } from '../core/interfaces/training-options';
import { KINDS } from '../core/models/kinds';
import { joined } from '../core/util/joined';
import { addUnreviewedOption, numberBetween, wholeNumber } from './options';
import { warn } from './terminal';

/** One kind's declaration of an option. Several kinds may declare the same name, and then share its flag. */
interface Use {
  kind: ModelKind;
  option: KindOption;
}

const PLACEHOLDERS = { name: ' <name>', integer: ' <n>', number: ' <x>', file: ' <file>', flag: '' };

/** The kinds that a command may train on the spot, when a corpus is named as its model. */
export const quickKinds = (): ModelKind[] => KINDS.filter(({ isSlow }) => !isSlow);

const hasRivals = (kind: ModelKind): boolean => KINDS.some((other) => other !== kind && other.family === kind.family);

/** Lists the uses of each option. Only `train` has `--seed`, since other commands may have a seed of their own. */
function usesByName(isTrain: boolean): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const kind of isTrain ? KINDS : quickKinds()) {
    for (const [name, option] of Object.entries(kind.options))
      if (isTrain || name !== 'seed') uses.set(name, [...(uses.get(name) ?? []), { kind, option }]);
  }
  return uses;
}

/** Groups the kinds that have the same text, as in `[['tagger and lm', '3']]`. */
function grouped(uses: readonly Use[], textOf: (option: KindOption) => string | undefined): [string, string][] {
  const nameOf = ({ kind }: Use): string => (hasRivals(kind) ? `${kind.method} ${kind.family}` : kind.id);
  const texts = new Set(uses.flatMap(({ option }) => textOf(option) ?? []));
  return [...texts].map((text) => [joined(uses.filter(({ option }) => textOf(option) === text).map(nameOf)), text]);
}

function helpOf(uses: readonly Use[]): string {
  const meanings = grouped(uses, ({ help, meaning }) => help ?? meaning).map(([kinds, text]) => `${kinds}: ${text}`);
  const defaults = grouped(uses, (option) => option.defaultText ?? defaultOf(option)?.toString());
  const shown = defaults.map(([kinds, text]) => (defaults.length === 1 ? text : `${text} for ${kinds}`));
  return meanings.join('; ') + (shown.length > 0 ? ` (default: ${shown.join('; ')})` : '');
}

/** Makes a flag that accepts what any of its kinds does. The kind that is trained then checks the value again. */
function flagFor(name: string, uses: readonly Use[]): Option {
  const options = uses.map(({ option }) => option);
  const flag = new Option(flagOf(name) + PLACEHOLDERS[options[0].type], helpOf(uses));
  const names = options.flatMap((option) => (option.type === 'name' ? option.choices.map(({ value }) => value) : []));
  if (names.length > 0) return flag.choices([...new Set(names)]);
  const bounds = options.flatMap((option) => ('min' in option ? [option.min, option.max] : []));
  if (bounds.length === 0) return flag;
  const parser = options.every(({ type }) => type === 'integer') ? wholeNumber : numberBetween;
  return flag.argParser(parser(Math.min(...bounds), Math.max(...bounds)));
}

export function addTrainingOptions(command: Command, { isTrain = false } = {}): void {
  addUnreviewedOption(command);
  command.optionsGroup('Training:');
  // There is nothing to choose until some family has two kinds.
  const rivals = (isTrain ? KINDS : quickKinds()).filter(hasRivals);
  if (rivals.length > 0) {
    const help = rivals.map(({ id, family, method }) => `${method} for ${family}${id === family ? ' (default)' : ''}`);
    command.option('--method <name>', help.join(', '));
  }
  for (const [name, uses] of usesByName(isTrain)) command.addOption(flagFor(name, uses));
}

/** Warns of the training flags that were given but are not in `used`. Call it after the work, which may refuse them. */
export function warnOfUnusedFlags(options: TrainingOptions, used: readonly string[], why: string): void {
  const names = [...usesByName(false).keys(), 'method'];
  const flags = names.filter((name) => givenValue(options, name) !== undefined && !used.includes(name)).map(flagOf);
  if (flags.length > 0) warn(`${why}, so ${flags.join(' and ')} changed nothing`);
}

export function warnOfForeignFlags(options: TrainingOptions, kind: ModelKind): void {
  warnOfUnusedFlags(options, [...Object.keys(kind.options), 'method'], `This trains ${kind.description}`);
}
