import type { LinkedSearch } from './search';
import type { Range } from './text';
import type { Log10, Span, TrellisView, View } from './views';

export interface AutomatonState {
  name: string;
  /** The probabilities of starting and of stopping here. */
  start: number;
  stop: number;
  /** In a hidden Markov model: its likeliest words, and how many more it has. */
  emissions?: { word: string; probability: number }[];
  omittedEmissions?: number;
  /** Of its first rule in the model's file, from 0. */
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

/** The likeliest way of a sentence through a model. */
export interface AutomatonPath {
  words: string[];
  /**
   * One for each word, as far as the model can follow: the state after it, the probability of that step with its
   * emission, and the arc that it takes. No arc is taken from the start of a chain, or in a jump that only smoothing allows.
   */
  steps: { state: number; arc?: number; log10: Log10 }[];
  /** Of this path with its stop, and of all paths. */
  log10: Log10;
  totalLog10: Log10;
}

export interface AutomatonView {
  kind: 'automaton';
  /** Of a large model: those on the path, and then the most visited. */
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
  /** What the model would most have expected here. */
  likeliest: { word: string; log10: Log10 }[];
}

export interface WordScoresView {
  kind: 'word-scores';
  order: number;
  /** One, or two to set side by side. `perplexity` is `null` where it is infinite. */
  sentences: { words: WordScore[]; log10: Log10; perplexity: number | null }[];
  note?: string;
}

export interface ClassificationView {
  kind: 'classification';
  /** Likeliest first. `probability` is the posterior, with all models equally likely beforehand. */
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
  /** `confidence` is the posterior of just this span with this label. Those not `isChosen` are the likeliest rivals. */
  spans: (Span & { label: string; confidence: number; isChosen: boolean })[];
  /** Over the tags `O`, `B-…` and `I-…`. */
  trellis: TrellisView;
}

export interface Curve {
  xLabel: string;
  yLabel: string;
  points: { x: number; y: number }[];
  /** The x of the point to show first, if that is not the last. */
  bestX?: number;
}

export interface LinkedPlace {
  uri: string;
  range: Range;
  /** How the text of `range` begins, with `\n` between lines. It finds the place again once the file has been edited. */
  opening: string;
}

/** What a row, or with `column` one cell, leads to: a place to show in its file, a view to open over the report, or both. */
export interface ReportLink {
  row: number;
  column?: number;
  place?: LinkedPlace;
  /** It may be a report with links of its own. */
  view?: View;
  /** Opens the concordance over the report. It runs when the link is followed, so it costs the report nothing. */
  search?: LinkedSearch;
}

export interface ReportColumn {
  title: string;
  /** A column with `digits` holds numbers, shown with that many decimals. */
  digits?: number;
  /**
   * `bar`: each number is also drawn as a bar. `probability`: it is a base-10 logarithm, shown as what it stands for.
   * `histogram`: each cell is a text of counts, drawn as bars around the middle one.
   */
  shape?: 'bar' | 'probability' | 'histogram';
}

export interface ReportTable {
  caption?: string;
  columns: ReportColumn[];
  /** After its name, each row has a count for each row, in the same order. */
  isMatrix?: boolean;
  /** Its rows are to be visited one after another. */
  isWalk?: boolean;
  /** How many rows to show until more are asked for, so that a long table does not bury the next. */
  firstRows?: number;
  /** `null` is a value that does not exist. */
  rows: (string | number | null)[][];
  bestRow?: number;
  links?: ReportLink[];
}

export interface ReportView {
  kind: 'report';
  title: string;
  /** Whole sentences. */
  paragraphs: string[];
  curve?: Curve;
  tables: ReportTable[];
}

export type SequenceView = AutomatonView | WordScoresView | ClassificationView | SpansView | ReportView;
