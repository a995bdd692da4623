/** All the views. Reports stand here too, because a report can link to any view. */
import type { AuditView } from './audit';
import type { LinkedSearch } from './search';
import type { ChartView, ComparisonView, NoParseView, TreeView, TrellisView } from './sentence-views';
import type { SequenceView } from './sequence-views';
import type { LinkedPlace } from './text';

export interface Curve {
  xLabel: string;
  yLabel: string;
  points: { x: number; y: number }[];
  /** The x of the point to show first, if that is not the last. */
  bestX?: number;
}

/** A link from a row, or with `column` from one cell. It shows a place in a file, opens a view, or does both. */
export interface ReportLink {
  row: number;
  column?: number;
  place?: LinkedPlace;
  /** The view to open over the report. It may be a report with links of its own. */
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
  /** The table is a square matrix: after its name, each row has one count for each row, in the same order. */
  isMatrix?: boolean;
  /** The user is meant to step through the rows one by one. */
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

/** The rules of a hand-written model that could not be read, and so had no part in a result. */
export interface SkippedLines {
  /** Whole sentences, which name the lines. */
  message: string;
  /** The line numbers, counted from 0. The list is empty for a grammar of several files. */
  lines: number[];
}

export type View = (
  | TrellisView
  | ChartView
  | NoParseView
  | TreeView
  | ComparisonView
  | SequenceView
  | ReportView
  | AuditView
) & {
  skipped?: SkippedLines;
};
