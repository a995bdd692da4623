import type { Edits, Job, ModelJob, Place, SentenceInput } from './request-parts';
import type { TreeData } from './sentence-views';
import type { TreeStyle } from './settings';
import type { Position, Range, TextEdit } from './text';
import type { TreeEdit } from './tree-edits';

export interface LabelChoice {
  label: string;
  /** Its meaning, and its probability or count. */
  detail: string;
}

/** What the selected nodes of a tree can become. Each list has the likeliest or nearest first. */
export interface TreeChoices {
  version: number;
  /** The nodes that an edit would act on, and their words. */
  range: Range;
  words: string;
  /** The label of the first of those nodes. */
  label: string;
  wrap: LabelChoice[];
  relabel: LabelChoice[];
  /** The phrases that the nodes can move into without changing the word order. */
  targets: { label: string; words: string; range: Range }[];
}

export interface SentenceAtCursor {
  version: number;
  range: Range;
  sentence: SentenceInput;
  /** The sentence's tree, in a treebank. Its nodes have their ranges. */
  tree?: TreeData;
}

/** The requests about a document that is open in the server. */
export interface EditingRequests {
  /** Removes unproductive rules, then unreachable ones. `note` says what was removed, and how probabilities change. */
  'treellis/removeUselessRules': { params: Job & { uri: string }; result: Edits };
  /** The range of the next doubtful tag, going round at the end of the file. `null` if there is none. */
  'treellis/nextDoubt': {
    params: Place & { backwards?: boolean };
    result: { version: number; range: Range; count: number } | null;
  };
  /** Like `nextDoubt`, for the next unreviewed sentence. */
  'treellis/nextUnreviewed': EditingRequests['treellis/nextDoubt'];
  /**
   * Marks the sentences in `range`, or else all, as reviewed. `accepted` counts those newly marked, and `unreviewed`
   * those that remain.
   */
  'treellis/accept': { params: { uri: string; range?: Range }; result: { accepted: number; unreviewed: number } };
  /** Like `accept`, but `count` is the number of guessed tags that were accepted. */
  'treellis/acceptTags': { params: { uri: string; range: Range }; result: { count: number } };
  /** The untagged sentence whose best tagging has the lowest `probability`. `null` if all are tagged. */
  'treellis/leastSure': {
    params: ModelJob & { uri: string };
    result: { version: number; range: Range; probability: number } | null;
  };
  /**
   * `range` is a cursor, a selection or a node's own range, and stands for the smallest run of sister nodes that holds it.
   * `selection` is where those nodes, or the new one, stand after the edit.
   */
  'treellis/editTree': { params: { uri: string; range: Range; edit: TreeEdit }; result: Edits & { selection: Range } };
  'treellis/treeChoices': { params: { uri: string; range: Range }; result: TreeChoices };
  /** Like LSP's formatting request, but in the given style instead of the configured one. */
  'treellis/format': { params: { uri: string; range?: Range; style: TreeStyle }; result: Edits };
  /** Rewrites counts or weights as probabilities. A grammar without numbers gets equal probabilities. */
  'treellis/toProbabilities': { params: { uri: string }; result: Edits };
  /**
   * Lists ways to add the word at `index` to an open grammar. Choices that let the sentence parse (`fits`) are first.
   */
  'treellis/addWord': {
    params: { uri: string; words: string[]; index: number };
    result: { version: number; choices: { symbol: string; fits: boolean; edits: TextEdit[] }[] };
  };
  /**
   * Finds the sentence at a position. In a grammar, it is that of an `# accept:` or `# reject:` line. The result is
   * `null` between sentences and in a broken tree.
   */
  'treellis/sentenceAt': { params: { uri: string; position: Position }; result: SentenceAtCursor | null };
  /** Edits that rescale one symbol, or all. The rule at `keep` stays as it is, and its siblings share the rest. */
  'treellis/normalise': { params: { uri: string; symbol?: string; keep?: Position }; result: Edits };
}
