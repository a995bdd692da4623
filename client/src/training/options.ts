import type { Settings } from '../../../server/src/protocol/settings';
import {
  AUTOMATON_SMOOTHINGS,
  type AutomatonSmoothing,
  DEFAULT_ALPHA,
  MAX_ORDER,
  type KindName,
  MAX_CYCLES,
  MAX_GRAMMARS,
  type Smoothing,
  SMOOTHINGS,
  type TrainingChoices,
} from '../../../server/src/protocol/training';

type Value = NonNullable<TrainingChoices[keyof TrainingChoices]>;

export interface TrainingOption {
  key: keyof TrainingChoices;
  label: string;
  meaning: string;
  /** The server's default for the option. It is only displayed. */
  defaultValue: Value;
  /** The allowed values or range. It is absent if the value is a file. */
  allowed?: { value: Value; meaning?: string }[] | { min: number; max: number; isWhole?: boolean };
}

export const SMOOTHING_MEANINGS: Record<Smoothing, string> = {
  none: 'relative frequencies: anything unseen is impossible',
  'add-lambda': 'adds λ to every count',
  'good-turing': 'discounts by the counts of counts',
  'jelinek-mercer': 'mixes the orders, with estimated weights',
  katz: 'Good-Turing discounts, backing off for what is unseen',
  'witten-bell': 'trusts a history less the more different things follow it',
  absolute: 'takes one discount from every count',
  'kneser-ney': 'interpolated, with three discounts',
  'one-count': 'trusts a history less the more singletons follow it',
};

const AUTOMATON_MEANINGS: Record<AutomatonSmoothing, string> = {
  'per-word': 'backs off at each word',
  none: 'a sentence without a path is impossible',
  unigram: 'mixes each sentence with a unigram model',
  epsilon: 'gives every missing transition a small probability',
  absolute: 'discounts the transitions between states',
};

const FROM_0_TO_1 = { min: 0, max: 1 };

const order = (defaultValue: number, values: number[]): TrainingOption => ({
  key: 'order',
  label: 'Order',
  meaning: 'the length of the longest sequence that is counted',
  defaultValue,
  allowed: values.map((value) => ({ value, meaning: ['unigram', 'bigram', 'trigram'].at(value - 1) })),
});

const smoothing = <Name extends string>(
  defaultValue: Name,
  names: readonly Name[],
  meanings: Record<Name, string>,
): TrainingOption => ({
  key: 'smoothing',
  label: 'Smoothing',
  meaning: 'what unseen sequences get',
  defaultValue,
  allowed: names.map((value) => ({ value, meaning: meanings[value] })),
});

const discount = (defaultValue: Value): TrainingOption => ({
  key: 'discount',
  label: 'Discount',
  meaning: 'what is taken from each count',
  defaultValue,
  allowed: FROM_0_TO_1,
});

const COUNT_PARAMETERS: Partial<Record<string, TrainingOption>> = {
  'add-lambda': {
    key: 'lambda',
    label: 'λ',
    meaning: 'what is added to each count',
    defaultValue: 0.01,
    allowed: { min: 0, max: 1000 },
  },
  absolute: discount('estimated'),
};

const AUTOMATON_PARAMETERS: Partial<Record<string, TrainingOption>> = {
  'per-word': discount(0.7),
  unigram: {
    key: 'lambda',
    label: 'λ',
    meaning: 'the weight of the unigram model',
    defaultValue: 0.1,
    allowed: FROM_0_TO_1,
  },
  epsilon: {
    key: 'epsilon',
    label: 'ε',
    meaning: 'what a missing transition gets',
    defaultValue: 0.0001,
    allowed: FROM_0_TO_1,
  },
  absolute: discount(0.7),
};

const ALPHA: TrainingOption = {
  key: 'alpha',
  label: 'α',
  meaning: 'a larger one merges more states; 0 keeps the prefix tree',
  defaultValue: DEFAULT_ALPHA,
  allowed: { min: 0, max: Infinity },
};

const CLASSES: TrainingOption = {
  key: 'classes',
  label: 'Word classes',
  meaning: 'a file of words that count as one',
  defaultValue: 'none',
};

const TOKENIZED: TrainingOption = {
  key: 'tokenized',
  label: 'Already split',
  meaning: 'one sentence per line, with spaces between its words',
  defaultValue: false,
  allowed: [
    { value: false, meaning: 'Treellis finds the sentences and words' },
    { value: true, meaning: 'one sentence per line, split at spaces and tabs' },
  ],
};

const PARSER_OPTIONS: TrainingOption[] = [
  {
    key: 'grammars',
    label: 'Grammars',
    meaning: 'a product of several parses better, and is that many times slower',
    defaultValue: 1,
    allowed: [1, 2, 4, 8, MAX_GRAMMARS].map((value) => ({
      value,
      meaning: value === 1 ? 'the quickest to train and to parse with' : `a product of ${value} grammars`,
    })),
  },
  {
    key: 'cycles',
    label: 'Cycles',
    meaning: 'each splits every symbol, and merges back the splits that help least',
    defaultValue: 'by the treebank’s size',
    allowed: { min: 1, max: MAX_CYCLES, isWhole: true },
  },
  {
    key: 'seed',
    label: 'Seed',
    meaning: 'the same seed gives the same parser',
    defaultValue: 1,
    allowed: { min: 0, max: 2 ** 32 - 1, isWhole: true },
  },
];

export interface Training {
  kind: KindName;
  isPlainText: boolean;
  settings: Pick<Settings, 'tagger' | 'lm'>;
  /** The option that a comparison varies, so the user is not asked for it. */
  varies?: 'smoothing' | 'alpha';
}

/** The options that matter, given the `choices` so far: a smoothing brings its own parameter. */
export function optionsOf(
  { kind, isPlainText, settings, varies }: Training,
  choices: TrainingChoices,
): TrainingOption[] {
  const smoothed = (method: TrainingOption, parameters: typeof COUNT_PARAMETERS): TrainingOption[] => {
    const parameter = parameters[String(choices.smoothing ?? method.defaultValue)];
    return varies === 'smoothing' ? [] : [method, ...(parameter ? [parameter] : [])];
  };
  const ofCounts = (defaultValue: Smoothing): TrainingOption[] =>
    smoothed(smoothing(defaultValue, SMOOTHINGS, SMOOTHING_MEANINGS), COUNT_PARAMETERS);
  const ofText = isPlainText ? [TOKENIZED] : [];
  switch (kind) {
    case 'tagger':
      return [order(settings.tagger.order, [2, 3]), ...ofCounts('witten-bell')];
    case 'lm': {
      const orders = Array.from({ length: MAX_ORDER }, (_, index) => index + 1);
      return [order(settings.lm.order, orders), ...ofCounts(settings.lm.smoothing), ...ofText];
    }
    case 'automaton': {
      const method = smoothing('per-word', AUTOMATON_SMOOTHINGS, AUTOMATON_MEANINGS);
      return [...(varies === 'alpha' ? [] : [ALPHA]), ...smoothed(method, AUTOMATON_PARAMETERS), CLASSES, ...ofText];
    }
    case 'parser':
      return PARSER_OPTIONS;
    case 'grammar':
    case 'entities':
      return [];
  }
}

/**
 * Sets one choice, or removes it if `value` is `undefined`. Setting the smoothing drops the old smoothing's parameter.
 */
export function withChoice(choices: TrainingChoices, key: keyof TrainingChoices, value?: Value): TrainingChoices {
  const dropped = key === 'smoothing' ? [key, 'lambda', 'discount', 'epsilon'] : [key];
  const kept = Object.entries(choices).filter(([each]) => !dropped.includes(each));
  return Object.fromEntries(value === undefined ? kept : [...kept, [key, value]]);
}
