/** How a kind of model declares its options, and how the values of a user are checked against them. */
import { DEFAULT_SETTINGS } from '../../protocol/settings';
import {
  applies,
  type Choice,
  type OptionTraits,
  type OptionType,
  type OptionValue,
  type TrainingChoices,
} from '../../protocol/training';
import { UserError } from '../util/errors';
import type { Warn } from '../util/monitor';
import type { TrainingOptions } from './training-options';

type Defaults = NonNullable<TrainingOptions['defaults']>;

export type KindOption = OptionType &
  OptionTraits & {
    default?: OptionValue | ((settings: Defaults) => OptionValue);
    /** The text for `--help`, if `meaning` does not suit it. */
    help?: string;
    /** Whether a value that `when` rules out gets a warning. Otherwise it is refused. */
    isLenient?: boolean;
    /** Words the refusal of an invalid value, in place of the usual message. */
    refusal?: (value: string) => string;
  };

/** A kind's options by name. The name `keepTraces` gives the flag `--keep-traces`. */
export type OptionSchema = Readonly<Record<string, KindOption>>;

type ValueOf<Option> = Option extends { type: 'name'; choices: readonly Choice<infer Name>[] }
  ? Name
  : Option extends { type: 'integer' | 'number' }
    ? number
    : Option extends { type: 'flag' }
      ? boolean
      : string;

/** The checked values of a schema's options. An option that has a default always has a value. */
export type OptionValues<Schema extends OptionSchema> = {
  -readonly [Name in keyof Schema]:
    | ValueOf<Schema[Name]>
    | (Schema[Name] extends { default: unknown } ? never : undefined);
};

/** Makes the choices of an option from a table of their meanings. */
export function choicesOf<Name extends string>(meanings: Readonly<Record<Name, string>>): Choice<Name>[] {
  return (Object.keys(meanings) as Name[]).map((value) => ({ value, meaning: meanings[value] }));
}

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export function givenValue(options: object, name: string): OptionValue | undefined {
  return (options as TrainingChoices)[name];
}

export function defaultOf(option: KindOption, settings: Defaults = DEFAULT_SETTINGS): OptionValue | undefined {
  return typeof option.default === 'function' ? option.default(settings) : option.default;
}

/** Says what is wrong with a value, if anything is. `owner` names the model, as in “a tagger”. */
function faultOf(owner: string, name: string, option: KindOption, value: OptionValue): string | undefined {
  const [flag, shown] = [flagOf(name), String(value)];
  if (option.type === 'file') return undefined;
  if (option.type === 'flag') return typeof value === 'boolean' ? undefined : `${flag} is true or false, not ${shown}`;
  if (option.type === 'name') {
    const names = option.choices.map((choice) => choice.value);
    return names.some((each) => each === value)
      ? undefined
      : `${owner} has no ${name} “${shown}”; it has ${names.join(', ')}`;
  }
  const { type, min, max } = option;
  const isInRange = typeof value === 'number' && value >= min && value <= max;
  if (isInRange && (type === 'number' || Number.isInteger(value))) return undefined;
  if (type === 'number') return `${owner}’s ${flag} is from ${min} to ${max}, not ${shown}`;
  return `${owner} takes ${flag} ${max === min + 1 ? `${min} or ${max}` : `from ${min} to ${max}`}, not ${shown}`;
}

/**
 * Adds the defaults to the `given` values, and throws a `UserError` for an invalid one. With `warn`, it also objects to
 * a value that does not apply. A caller that tries every value of another option passes no `warn`.
 */
export function resolveOptions<Schema extends OptionSchema, Given extends TrainingOptions>(
  { description, options }: { description: string; options: Schema },
  given: Given,
  warn?: Warn,
): TrainingOptions & OptionValues<Schema> {
  const entries = Object.entries(options);
  const values: TrainingChoices = Object.fromEntries(
    entries.map(([name, option]) => [name, givenValue(given, name) ?? defaultOf(option, given.defaults)]),
  );
  for (const [name, option] of entries) {
    const value = values[name];
    if (value === undefined) continue;
    if (applies(option, values)) {
      const fault = faultOf(description, name, option, value);
      if (fault) throw new UserError(option.refusal?.(String(value)) ?? fault);
    } else if (warn && givenValue(given, name) !== undefined) {
      const { option: other, is } = option.when!;
      if (!option.isLenient)
        throw new UserError(`${description} takes ${flagOf(name)} only with ${flagOf(other)} ${is.join(' or ')}`);
      warn(`${flagOf(name)} has no effect on the ${other} “${String(values[other])}”.`);
    }
  }
  return { ...given, ...(values as OptionValues<Schema>) };
}
