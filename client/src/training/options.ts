import {
  applies,
  type KindInfo,
  type OptionInfo,
  type OptionValue,
  type TextFormat,
  type TrainingChoices,
} from '../../../server/src/protocol/training';

/**
 * Lists the options that apply, given the `choices` so far: a smoothing brings its own parameter. The option that a
 * comparison `varies` is left out, with those that depend on it.
 */
export function optionsOf({ options }: KindInfo, choices: TrainingChoices, varies?: string): [string, OptionInfo][] {
  const entries = Object.entries(options).filter(([name]) => name !== varies);
  const values = Object.fromEntries(entries.map(([name, option]) => [name, choices[name] ?? option.default]));
  return entries.filter(([, option]) => applies(option, values));
}

/** Sets one choice, or removes it if `value` is `undefined`. The choices that depend on it are dropped. */
export function withChoice(
  { options }: KindInfo,
  choices: TrainingChoices,
  name: string,
  value?: OptionValue,
): TrainingChoices {
  const kept = Object.entries(choices).filter(([each]) => each !== name && options[each].when?.option !== name);
  return Object.fromEntries(value === undefined ? kept : [...kept, [name, value]]);
}

/** Lists the text formats that can hold a model with these choices exactly. */
export function textsFor({ texts }: KindInfo, choices: TrainingChoices): TextFormat[] {
  return texts.filter(({ suits = {} }) =>
    Object.entries(suits).every(([name, value]) => (choices[name] ?? value) === value),
  );
}
