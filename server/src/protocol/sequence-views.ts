import type { Log10, Span, TrellisView } from './sentence-views';

export interface AutomatonState {
  name: string;
  /** The probabilities of starting and of stopping here. */
  start: number;
  stop: number;
  /** In a hidden Markov model: its likeliest words, and how many more it has. */
  emissions?: { word: string; probability: number }[];
  omittedEmissions?: number;
  /** The line of its first rule in the model's file, counted from 0. */
  line?: number;
}

export interface AutomatonArc {
  /** Indices of states. */
  from: number;
  to: number;
  /** The word that it reads. A chain or a hidden Markov model has none. */
  word?: string;
  probability: number;
}

/** The likeliest path of a sentence through a model. */
export interface AutomatonPath {
  words: string[];
  /**
   * One step for each word, as far as the model can follow. A step has the state after the word, its probability
   * including the emission, and its arc. There is no arc from the start of a chain, or for a jump that only smoothing
   * allows.
   */
  steps: { state: number; arc?: number; log10: Log10 }[];
  /** The probability of this path including its stop, and the total of all paths. */
  log10: Log10;
  totalLog10: Log10;
}

export interface AutomatonView {
  kind: 'automaton';
  /** The states. A large model is cut down to the states on the path, and then the most visited ones. */
  states: AutomatonState[];
  arcs: AutomatonArc[];
  omitted: { states: number; arcs: number };
  path?: AutomatonPath;
  note?: string;
}

export interface WordScore {
  /** `</s>` for the end of the sentence, which comes last. */
  word: string;
  log10: Log10;
  isUnknown: boolean;
  /** The length of the longest n-gram that ends in this word and that the model has seen. 0 for an unknown word. */
  order: number;
  /** The words before it that the model looks at, with `<s>` for the start. */
  history: string[];
  /** The terms that add up to `log10`, longest history first: each back-off weight, and then the n-gram's probability. */
  terms: { kind: 'back-off' | 'probability'; words: string[]; log10: Log10 }[];
  /** The words that the model finds likeliest at this position. */
  likeliest: { word: string; log10: Log10 }[];
}

export interface WordScoresView {
  kind: 'word-scores';
  order: number;
  /** One sentence, or two to show side by side. `perplexity` is `null` where it is infinite. */
  sentences: { words: WordScore[]; log10: Log10; perplexity: number | null }[];
  note?: string;
}

export interface ClassificationView {
  kind: 'classification';
  /** The models, likeliest first. `probability` is the posterior under a uniform prior. */
  models: { label: string; log10: Log10; probability: number }[];
  /** The text's first sentences. `lead` is log10 of a word's probability under the first model over the second's. */
  sentences: { word: string; lead: number }[][];
  omittedSentences: number;
  /** The words whose leads, summed over the whole text, are the greatest and the least. */
  evidence: { word: string; count: number; lead: number }[];
}

export interface SpansView {
  kind: 'spans';
  /** `feature` names the word's class, such as “capitalised”. */
  words: { word: string; feature: string; unknown: boolean }[];
  /** `confidence` is the posterior of this exact span and label. Spans without `isChosen` are the best alternatives. */
  spans: (Span & { label: string; confidence: number; isChosen: boolean })[];
  /** The trellis over the tags `O`, `B-…` and `I-…`. */
  trellis: TrellisView;
}

export type SequenceView = AutomatonView | WordScoresView | ClassificationView | SpansView;
