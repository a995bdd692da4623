import type { Position, Range, TextEdit } from '../protocol/text';
import type { Document } from './documents/document';
import type { Services } from './services';

/** The content of a hover. All of it is plain text, not Markdown. */
export interface Hover {
  range: Range;
  title: string;
  paragraphs: string[];
}

export interface ServerCommand {
  id: 'treellis.confirmTag';
  args: unknown[];
}

export interface Suggestion {
  label: string;
  kind: 'tag' | 'symbol' | 'word' | 'keyword';
  edit: TextEdit;
  /** A probability or a count. */
  figure?: string;
  meaning?: string;
  /** Further edits elsewhere in the document, which are applied in the same undo step. */
  otherEdits?: TextEdit[];
  command?: ServerCommand;
}

export interface Occurrence {
  range: Range;
  isDefinition?: boolean;
}

export interface FileOccurrences {
  uri: string;
  /** The document's version, if the file is open. */
  version?: number;
  occurrences: Occurrence[];
}

export interface Renaming {
  files: { uri: string; version?: number; edits: TextEdit[]; group: string }[];
  /** What was left out, and why. */
  note?: string;
}

export interface OutlineEntry {
  name: string;
  detail: string;
  kind: 'sentence' | 'symbol' | 'test';
  range: Range;
  /** The range to select when the user goes to this entry. */
  nameRange: Range;
}

export interface Fold {
  first: number;
  last: number;
}

/** The semantic token types in use. They are standard in LSP, so that every theme has a colour for them. */
export const COLOUR_KINDS = ['type', 'keyword', 'modifier', 'string', 'number', 'variable'] as const;

export interface Colour {
  /** The range, which never spans lines. */
  range: Range;
  kind: (typeof COLOUR_KINDS)[number];
  isDefinition?: boolean;
}

export interface Query {
  document: Document;
  position: Position;
  services: Services;
  signal?: AbortSignal;
}

type MaybePromise<Result> = Result | Promise<Result>;

/** What an editor can ask about the text. Corpora and grammars each answer in their own way. */
export interface Language {
  hover(query: Query): MaybePromise<Hover | undefined>;
  /** The completions at the position, best first. */
  suggestions(query: Query): MaybePromise<Suggestion[]>;
  definitions(query: Query): Range[];
  /** The occurrences in this document. A language may give only those near the position. */
  highlights(query: Query): Occurrence[];
  references(query: Query): MaybePromise<FileOccurrences[]>;
  /** The name that a rename would change. It throws if there is nothing to rename. */
  renamed(query: Query): { range: Range; name: string };
  /** `isPreviewed` means that the user will see the edits first, and choose among their groups. */
  rename(query: Query, newName: string, isPreviewed: boolean): MaybePromise<Renaming>;
  /** The ranges around the position, from the innermost to the outermost. */
  enclosing(query: Query): Range[];
  outline(document: Document): OutlineEntry[];
  /** The folding ranges. If there are more than `maxCount`, it gives those nearest to the position. */
  folds(query: Query, maxCount: number): Fold[];
  colours(document: Document, firstLine: number, lastLine: number): Colour[];
}
