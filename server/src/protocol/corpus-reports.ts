import type { CollocationChoices } from './collocations';
import type { ModelFile } from './request-parts';
import type { TrainingChoices } from './training';

/** What `treellis/report` works out from the sentences of a file, a folder or a named corpus. */
export type CorpusReportRequest =
  /** Collocations. With `other`, a line-by-line translation, each pair has one word from each text. */
  | { kind: 'collocations'; choices: CollocationChoices; other?: ModelFile }
  | { kind: 'overview' }
  /** Cross-validation of a tagger. `of` is the id of its kind, and is the HMM's by default. */
  | { kind: 'cross-validation'; folds: number; of?: string; choices?: TrainingChoices }
  /** Agreement with another annotation of the same text. */
  | { kind: 'agreement'; other: ModelFile };

export function isCorpusReport(request: { kind: string }): request is CorpusReportRequest {
  return ['collocations', 'overview', 'cross-validation', 'agreement'].includes(request.kind);
}
