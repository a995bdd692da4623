import type { ReportTable } from '../../protocol/views';
import type { Sentence } from '../corpus/sentence';

/** The layers that a model assigned to a gold sentence's words. */
export interface Prediction extends Partial<Sentence> {
  /** Whether each word is unknown, if the tagger can tell. */
  isUnknown?: readonly boolean[];
}

export interface Evaluation {
  /** Scores are percentages. In JSON, one that is infinite or does not exist is `null`. */
  figures: Record<string, number>;
  summary: string;
  /** What the reader should know about the figures, in whole sentences. */
  notes?: string[];
  tables?: ReportTable[];
  /** The rows of the tables that break the figures down. JSON output has them beside the figures. */
  breakdowns?: Record<string, object[]>;
}
