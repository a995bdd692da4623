export const MODEL_KINDS = ['tagger', 'grammar', 'parser', 'lm', 'automaton', 'entities'] as const;
export type KindName = (typeof MODEL_KINDS)[number];

/** The smoothing methods for a tagger's transitions and for n-grams. */
export const SMOOTHINGS = [
  'none',
  'add-lambda',
  'good-turing',
  'jelinek-mercer',
  'katz',
  'witten-bell',
  'absolute',
  'kneser-ney',
  'one-count',
] as const;
export type Smoothing = (typeof SMOOTHINGS)[number];

export const AUTOMATON_SMOOTHINGS = ['per-word', 'none', 'unigram', 'epsilon', 'absolute'] as const;
export type AutomatonSmoothing = (typeof AUTOMATON_SMOOTHINGS)[number];

export const MAX_ORDER = 6;
export const MAX_CYCLES = 7;
export const MAX_GRAMMARS = 16;
export const DEFAULT_ALPHA = 0.0005;

/** The text formats that a model can be written in, by the extension of their files. */
export const MODEL_TEXTS = ['pcfg', 'hmm', 'arpa', 'dot', 'fst'] as const;
export type ModelText = (typeof MODEL_TEXTS)[number];

export const TEXTS_OF_KIND: Readonly<Record<KindName, readonly ModelText[]>> = {
  tagger: ['hmm'],
  grammar: ['pcfg'],
  parser: [],
  lm: ['arpa'],
  automaton: ['pcfg', 'dot', 'fst'],
  entities: [],
};

/** What the editor and the command line both let the user choose. Each kind of model has its own defaults. */
export interface TrainingChoices {
  order?: number;
  smoothing?: Smoothing | AutomatonSmoothing;
  /** The λ of `add-lambda`, or the weight of an automaton's `unigram` mixture. */
  lambda?: number;
  /** The discount of `absolute` smoothing, and of an automaton's `per-word`. */
  discount?: number;
  epsilon?: number;
  alpha?: number;
  /** The number of split-merge cycles of a latent parser. The default depends on the size of the treebank. */
  cycles?: number;
  /** The number of grammars in the product. They are trained from successive seeds. */
  grammars?: number;
  seed?: number;
  /** The path of a file of word classes. */
  classes?: string;
  /** Plain text has one sentence per line, split at spaces and tabs. */
  tokenized?: boolean;
}

/** The maximum number of folds in a cross-validation. */
export const MAX_FOLDS = 100;
