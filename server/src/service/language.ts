import type { Position, Range, TextEdit } from '../protocol/text';
import type { Document } from './documents/document';
import type { Services } from './services';

/** All plain text. */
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
  /** Elsewhere in the document, in the same undo step. */
  otherEdits?: TextEdit[];
  command?: ServerCommand;
}

export interface Occurrence {
  range: Range;
  isDefinition?: boolean;
}

export interface FileOccurrences {
  uri: string;
  /** Of an open document. */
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
  /** What to select on going there. */
  nameRange: Range;
}

export interface Fold {
  first: number;
  last: number;
}

/** The standard token types of LSP that stand for ours, so that every theme has a colour for them. */
export const COLOUR_KINDS = ['type', 'keyword', 'modifier', 'string', 'number', 'variable'] as const;

export interface Colour {
  /** On one line. */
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

type Later<Result> = Result | Promise<Result>;

/** What an editor can ask about the text. Corpora and grammars each answer in their own way. */
export interface Language {
  hover(query: Query): Later<Hover | undefined>;
  /** Best first. */
  suggestions(query: Query): Later<Suggestion[]>;
  definitions(query: Query): Range[];
  /** In this document alone, and perhaps only near the position. */
  highlights(query: Query): Occurrence[];
  references(query: Query): Later<FileOccurrences[]>;
  /** Throws where there is nothing to rename. */
  renamed(query: Query): { range: Range; name: string };
  /** `isPreviewed`: the user will see the edits first, and choose among their groups. */
  rename(query: Query, newName: string, isPreviewed: boolean): Later<Renaming>;
  /** From the innermost outwards. */
  enclosing(query: Query): Range[];
  outline(document: Document): OutlineEntry[];
  /** Those nearest to the position, where there are more than `most`. */
  folds(query: Query, most: number): Fold[];
  colours(document: Document, firstLine: number, lastLine: number): Colour[];
}
