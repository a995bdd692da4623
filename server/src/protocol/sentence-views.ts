import type { Range } from './text';

/** A base-10 logarithm. JSON has no minus infinity, so `null` stands for probability zero. */
export type Log10 = number | null;

/** Words `start` to `end`, from 0, end exclusive. An empty constituent has `start === end`. */
export interface Span {
  start: number;
  end: number;
}

export interface TreeNodeData extends Span {
  label: string;
  /** A `silent` leaf is a trace or metadata: drawn, but not a word of the sentence. */
  kind: 'phrase' | 'word' | 'silent';
  /** Index of the parent, or -1 for the root. */
  parent: number;
  /** Where the node is written, for a tree that comes from a document. */
  range?: Range;
  /** For a trace, or a phrase with a gap index such as `NP=2`: the index of the node that it stands for. */
  antecedent?: number;
  /** In a comparison: the other tree has no such bracket, has it under another label, or gives this word another tag. */
  differs?: 'bracket' | 'label' | 'tag';
  /** In a parse: the probability, over all parses, of a node with this label over these words. */
  posterior?: number;
}

/** A tree's nodes in preorder. The array is flat, so that a deep tree cannot overflow a serialiser's stack. */
export type TreeData = TreeNodeData[];

/** One product of a trellis recurrence: `value × transition × emission`. */
export interface TrellisTerm {
  /**
   * Viterbi and forward: the one or two tags before the cell, oldest first; `null` is the start.
   * Backward: the tag after it; `null` is the stop.
   */
  tags: (string | null)[];
  /** The same quantity (Viterbi, forward or backward) for the neighbouring state. */
  value: Log10;
  transition: Log10;
  /** The emission of the cell's word, or for backward of the next word. It is 0 (a factor of 1) at the stop. */
  emission: Log10;
  product: Log10;
}

/** The largest terms of a maximum or a sum, largest first. */
export interface TrellisTerms {
  shown: TrellisTerm[];
  omitted: number;
  /** The sum of the omitted products. */
  omittedSum: Log10;
}

/** The features that give a tag its score at one word, the heaviest first. The weights add up to `score`. */
export interface FeatureWeights {
  /** A `text` says something of the word, such as “ends in -ing”. */
  shown: { text: string; weight: number }[];
  omitted: number;
  omittedWeight: number;
  score: number;
}

/** In a trigram model a cell gathers every pair of tags that ends in its tag. */
export interface TrellisCell {
  tag: string;
  emission: Log10;
  viterbi: Log10;
  forward: Log10;
  backward: Log10;
  /** `forward × backward / total`, from 0 to 1. */
  posterior: number;
  /** The previous tag on the best path into this cell; `null` in the first column or with no such path. */
  bestPrevious: string | null;
  terms: { viterbi: TrellisTerms; forward: TrellisTerms; backward: TrellisTerms };
  /** In a conditional model, the emission is exp(score) of these. */
  features?: FeatureWeights;
}

export interface TrellisColumn {
  word: string;
  unknown: boolean;
  /** The tag that the document gives this word, to compare with the model's. */
  givenTag?: string;
  /** `givenTag` is a model's guess that nobody has reviewed. */
  isGuess?: boolean;
  /** The tag that this word is held to. Its other cells stay, with probability zero. */
  pinnedTag?: string;
  /** The word's candidate tags, likeliest first. Empty for an unknown word in an unsmoothed model. */
  cells: TrellisCell[];
}

export interface TrellisView {
  kind: 'trellis';
  order: 2 | 3;
  columns: TrellisColumn[];
  /** `null` where every path has probability zero. */
  bestTags: string[] | null;
  log10: Log10;
  totalLog10: Log10;
  /** The last step, into the stop state: a maximum that gives `log10` and a sum that gives `totalLog10`. */
  stop: { viterbi: TrellisTerms; forward: TrellisTerms };
  /** The likeliest paths, the best first. Absent where there is only one. */
  paths?: { tags: string[]; log10: Log10 }[];
  /**
   * The model is a CRF. Its emissions and transitions are factors, which may exceed 1. The step to the stop is divided
   * by the sum over all paths, so `log10` is that of P(tags | words), and `totalLog10` is 0.
   */
  isConditional?: boolean;
  /** The model has no stop, so the last step is a factor of 1. */
  isEndless?: boolean;
  /** All the model's tags. Any of them can be pinned. */
  tags: string[];
  /** Something the reader should know about this result, as a sentence. */
  note?: string;
}

export interface ChartChild extends Span {
  /** A symbol, or the word itself. */
  label: string;
  isWord: boolean;
  /** The probability of the child's best derivation. It is 0 (a factor of 1) for a word. */
  best: Log10;
}

export interface ChartEntry {
  symbol: string;
  /** The rule's probability times its children's `best`. */
  best: Log10;
  inside: Log10;
  outside: Log10;
  /** `inside × outside / total`, from 0 to 1; 0 where no full parse uses the entry. */
  posterior: number;
  inBestParse: boolean;
  /** The top rule of this entry's best derivation: `symbol -> children`, with any number of children. */
  rule: { log10: Log10; children: ChartChild[]; line?: number };
}

export interface ChartCell extends Span {
  /** Entries of the best parse first, top-down; then by posterior; then by `best`. */
  entries: ChartEntry[];
  omitted: number;
}

interface ChartData {
  words: string[];
  /** Indices of the words that the model has not seen. */
  unknown: number[];
  startSymbol: string;
  /** Cells without entries are left out. */
  cells: ChartCell[];
}

/** A chart carries this many parses besides the best. */
export const MAX_RIVALS = 9;

export interface RivalParse {
  tree: TreeData;
  log10: Log10;
  /** Its nodes, top-down. Here `rule` and each `best` are those of this parse's subtree, and not of the best one. */
  entries: (ChartEntry & Span)[];
}

export interface ChartView extends ChartData {
  kind: 'chart';
  /**
   * The best parse, in the user's labels. A treebank model's chart symbols refine them: `NP^S` is an `NP` under `S`.
   */
  tree: TreeData;
  log10: Log10;
  totalLog10: Log10;
  /** The next-best parses, likeliest first, up to nine. `differs` marks what the best one lacks. */
  rivals?: RivalParse[];
  /**
   * A latent grammar chooses its tree by the product of its rules' posteriors. An entry's `rule.log10` is then the
   * posterior of that rule over just those words, and `best` is that product: a score, and no probability of the words.
   * The `log10` of the view and of each rival is still the tree's probability, so a rival's may be the higher.
   */
  isMaxRule?: boolean;
  /** The number of parses, as an exact integer or `infinite`. It is given only for rule files. */
  parses?: string;
  /** Something the reader should know about this result, as a sentence. */
  note?: string;
}

export interface CoverPiece extends Span {
  /** `null` for a word that no rule yields on its own. */
  tree: TreeData | null;
}

/** Why a model gives a sentence probability 0. */
export interface FailureCause {
  /** Whole sentences. */
  reason: string;
  /** The rules of probability 0 that the sentence needs. `line` counts from 0. */
  zeroRules?: { rule: string; line?: number }[];
  /** Indices of the words whose every rule has probability 0. */
  zeroWords?: number[];
  /** The sentence in the model's own words, where only capitals and punctuation make some of them unknown. */
  respelt?: string[];
}

export interface NoParseView extends ChartData, FailureCause {
  kind: 'no-parse';
  /** The fewest constituents that cover the sentence, left to right. */
  cover: CoverPiece[];
}

export interface TreeView {
  kind: 'tree';
  tree: TreeData;
}

/** A document's tree beside the parser's, over the same words. */
export interface ComparisonView {
  kind: 'comparison';
  /** With its ranges, traces and function tags. Those two never count as differences. */
  written: TreeData;
  parsed: TreeData;
  /** Labelled brackets, without tags and the wrapper. */
  brackets: { shared: number; written: number; parsed: number };
  differentTags: number;
  /** For two annotations, where `parsed` is the second and no parser's. */
  names?: { written: string; parsed: string };
  note?: string;
}
