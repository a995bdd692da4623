import type { TreeData } from './sentence-views';
import type { Range, TextEdit } from './text';

/** What to look for, and how to split plain text for it. */
export interface SearchQuery {
  /** A tree pattern or a token query. */
  pattern: string;
  tokenized?: boolean;
  wrapped?: boolean;
  /** Lists only the hits of this row. The summary still covers all hits. */
  only?: TallyRow;
  /** Lifts a limit for an export. It sends either all hits, or all rows of the tallies and no hits. */
  uncapped?: 'hits' | 'tallies';
}

/** A search that a report's link opens as a concordance. */
export interface LinkedSearch extends Omit<SearchQuery, 'only' | 'uncapped'> {
  /** A file, which stands for its named corpus, or a folder. By default, what the report is about. */
  uri?: string;
}

/** Builds a query such as `[word="owls"]` that matches the text literally. */
export function tokenQuery(attribute: 'word' | 'tag', text: string, { ignoreCase = false } = {}): string {
  return `[${attribute}="${text.replace(/[\\^$.*+?()[\]{}|"]/g, '\\$&')}"${ignoreCase ? '%c' : ''}]`;
}

/** A mistake at `offset` of the `text` that the user typed. */
export interface PatternProblem {
  part: 'pattern' | 'edit';
  text: string;
  offset: number;
  reason: string;
}

/** One matched node, or the tokens from one starting token. */
export interface Hit {
  file: string;
  uri?: string;
  range: Range;
  /** The text from the start of `range` on. It is used to find the hit again after an edit. */
  opening: string;
  /** The range of the whole tree, in a treebank. */
  treeRange?: Range;
  /** Words, with spaces between them. The contexts end where the sentence does. */
  left: string;
  match: string;
  right: string;
  /** The node's label, or the tokens' tags. */
  label: string;
}

export const HIT_ORDERS = ['place', 'left', 'match', 'right'] as const;
export type HitOrder = (typeof HIT_ORDERS)[number];

export const TALLY_KEYS = ['word', 'label'] as const;
export type TallyKey = (typeof TALLY_KEYS)[number];

export interface TallyRow {
  key: TallyKey;
  value: string;
}

export interface Tally {
  /** The rows, most frequent first. There may be fewer than `distinct`. */
  rows: [value: string, count: number][];
  distinct: number;
}

export interface SearchSummary {
  /** The number of all hits, although only the first ones are sent. */
  count: number;
  sentences: number;
  files: number;
  tallies: Record<TallyKey, Tally>;
  notes: string[];
  /** The likely reasons why nothing matched. */
  reasons?: string[];
}

/** The files to search or rewrite, in an editor. */
export interface SearchedFiles {
  /** A folder, or a file, which stands for its named corpus unless `onlyThisFile`. */
  uri: string;
  onlyThisFile?: boolean;
  /** Edited documents that the server does not hold. */
  unsaved?: { uri: string; text: string }[];
}

export interface FileRewrite {
  uri: string;
  /** The SHA-256 of the text that `edits` apply to, with `\n` between its lines. */
  digest: string;
  edits: TextEdit[];
  count: number;
}

export type SearchScope = 'file' | 'folder' | 'corpus';

/** What the concordance shows around its hits. */
export interface SearchStatus {
  pattern: string;
  /** The names of the available scopes. */
  scopes: Partial<Record<SearchScope, string>>;
  scope: SearchScope;
  /** The hits are those of this row of a tally. */
  only?: TallyRow;
  /** There is a view under the concordance to go back to. */
  canGoBack: boolean;
  busy?: { message: string; fraction?: number };
  summary?: SearchSummary;
  problem?: PatternProblem;
  error?: string;
  isCancelled?: boolean;
}

export type SearchHostMessage =
  /** `null` closes the concordance. */
  | { type: 'search'; status: SearchStatus | null }
  /** Replaces the hits from index `from` on. */
  | { type: 'hits'; from: number; hits: Hit[] }
  /** The tree of the hit that was opened, and the hit's range in it. */
  | { type: 'hitTree'; index: number; tree: TreeData; range: Range };

export type SearchPanelMessage =
  | { type: 'search'; pattern: string; scope: SearchScope; only?: TallyRow }
  /** Asks for the full CSV of a list that is cut short in the view: the tally by `key`, or else the hits. */
  | { type: 'exportHits'; to: 'file' | 'clipboard'; name: string; order: HitOrder; key?: TallyKey }
  | { type: 'openHit'; index: number }
  /** Selects a range in the document of the open hit. */
  | { type: 'selectInHit'; range: Range }
  | { type: 'cancelSearch' }
  | { type: 'closeSearch' }
  | { type: 'rewriteHits' };
