import type { ReportView } from '../../protocol/sequence-views';
import type { Evaluation } from './evaluate';

export function evaluationReport(
  title: string,
  { summary, notes = [], tables = [] }: Evaluation,
  ...more: string[]
): ReportView {
  return { kind: 'report', title, paragraphs: [`${summary}.`, ...more, ...notes], tables };
}
