/** Turns the descriptors of kinds into the plain data that the editor builds its pickers from. */
import type { FormatName } from '../../protocol/request-parts';
import type { Settings } from '../../protocol/settings';
import type { KindInfo, OptionInfo, TextFormat } from '../../protocol/training';
import type { ModelKind } from '../interfaces/kind';
import { defaultOf } from '../interfaces/option-schema';
import { ABILITIES, hasLayers } from './abilities';
import { KINDS, takesText } from './kinds';

const TOKENIZED: OptionInfo = {
  type: 'flag',
  label: 'Already split',
  meaning: 'one sentence per line, with spaces between its words',
  default: false,
  choices: [
    { value: false, meaning: 'Treellis finds the sentences and words' },
    { value: true, meaning: 'one sentence per line, split at spaces and tabs' },
  ],
};

export function describeText({ extension, title, suits, isWriteOnly }: TextFormat): TextFormat {
  return { extension, title, suits, isWriteOnly };
}

function describeOptions({ options }: ModelKind, settings: Settings): KindInfo['options'] {
  const offered = Object.entries(options).filter(([, { label }]) => label !== undefined);
  return Object.fromEntries(
    offered.map(([name, option]) => [name, { ...option, refusal: undefined, default: defaultOf(option, settings) }]),
  );
}

/** Describes the kinds that a file of this format can train. Those that take any text come first. */
export function kindsFor(format: FormatName, settings: Settings): KindInfo[] {
  const kinds = KINDS.filter(({ needs }) => hasLayers(ABILITIES[format], needs));
  return [...kinds.filter(takesText), ...kinds.filter((kind) => !takesText(kind))].map((kind) => {
    const { id, family, title, purpose, verb, isSlow, texts } = kind;
    const options = { ...describeOptions(kind, settings), ...(format === 'text' && { tokenized: TOKENIZED }) };
    const comparesSmoothings = 'compareSmoothings' in kind;
    return { id, family, title, purpose, verb, isSlow, comparesSmoothings, options, texts: texts.map(describeText) };
  });
}
