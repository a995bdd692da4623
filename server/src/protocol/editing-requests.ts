import type { Edits, Job, ModelJob, Place, SentenceInput } from './request-parts';
import type { TreeStyle } from './settings';
import type { Position, Range, TextEdit } from './text';
import type { TreeEdit } from './tree-edits';
import type { TreeData } from './views';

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
  /** Of the first of them. */
  label: string;
  wrap: LabelChoice[];
  relabel: LabelChoice[];
  /** The phrases that can take them with the words kept in order. */
  targets: { label: string; words: string; range: Range }[];
}

export interface SentenceAtCursor {
  version: number;
  range: Range;
  sentence: SentenceInput;
  /** In a treebank. Its nodes carry their ranges. */
  tree?: TreeData;
}

/** Those about a document that the server holds. */
export interface EditingRequests {
  /** Removes unproductive rules, then unreachable ones. `note` says what went, and what that does to probabilities. */
  'treellis/removeUselessRules': { params: Job & { uri: string }; result: Edits };
  /** The range of the next doubtful tag, going round at the end of the file. `null` if there is none. */
  'treellis/nextDoubt': {
    params: Place & { backwards?: boolean };
    result: { version: number; range: Range; count: number } | null;
  };
  /** The same for the next unreviewed sentence. */
  'treellis/nextUnreviewed': EditingRequests['treellis/nextDoubt'];
  /** Marks the sentences in `range`, or else all, as reviewed. `accepted` of them were not, and `unreviewed` are left. */
  'treellis/accept': { params: { uri: string; range?: Range }; result: { accepted: number; unreviewed: number } };
  /** The same, but `count` is how many guessed tags there were. */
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
  /** As LSP's formatting, in a style other than the setting's. */
  'treellis/format': { params: { uri: string; range?: Range; style: TreeStyle }; result: Edits };
  /** Rewrites counts or weights as probabilities, and gives a grammar without numbers equal ones. */
  'treellis/toProbabilities': { params: { uri: string }; result: Edits };
  /** The ways to give an open grammar the word at `index`. Those that let the sentence parse come first, and `fit`. */
  'treellis/addWord': {
    params: { uri: string; words: string[]; index: number };
    result: { version: number; choices: { symbol: string; fits: boolean; edits: TextEdit[] }[] };
  };
  /** In a grammar, that of an `# accept:` or `# reject:` line. `null` between sentences and in a broken tree. */
  'treellis/sentenceAt': { params: { uri: string; position: Position }; result: SentenceAtCursor | null };
  /** Edits that rescale one symbol, or all. The rule at `keep` stays as it is, and its siblings share the rest. */
  'treellis/normalise': { params: { uri: string; symbol?: string; keep?: Position }; result: Edits };
}
