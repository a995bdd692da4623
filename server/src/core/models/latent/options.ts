import type { OptionSchema } from '../../interfaces/option-schema';
import { KEEP_FUNCTION_TAGS } from '../pcfg/kind';

export const MAX_CYCLES = 7;
export const MAX_GRAMMARS = 16;

export const PARSER_OPTIONS = {
  grammars: {
    type: 'integer',
    min: 1,
    max: MAX_GRAMMARS,
    default: 1,
    choices: [1, 2, 4, 8, MAX_GRAMMARS].map((value) => ({
      value,
      meaning: value === 1 ? 'the quickest to train and to parse with' : `a product of ${value} grammars`,
    })),
    label: 'Grammars',
    meaning: 'a product of several parses better, and is that many times slower',
    help: 'how many grammars vote as a product',
  },
  cycles: {
    type: 'integer',
    min: 1,
    max: MAX_CYCLES,
    defaultText: 'by the treebank’s size',
    label: 'Cycles',
    meaning: 'each splits every symbol, and merges back the splits that help least',
    help: 'split-merge cycles',
  },
  seed: {
    type: 'integer',
    min: 0,
    max: 2 ** 32 - 1,
    default: 1,
    label: 'Seed',
    meaning: 'the same seed gives the same parser',
    help: 'the seed of the first grammar',
  },
  keepFunctionTags: KEEP_FUNCTION_TAGS,
} satisfies OptionSchema;
