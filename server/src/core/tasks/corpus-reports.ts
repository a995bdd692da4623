import type { CorpusReportRequest } from '../../protocol/corpus-reports';
import type { ReportView } from '../../protocol/views';
import { evaluationReport } from '../evaluation/evaluate';
import { asCorpus } from '../models/abilities';
import { defaultKind } from '../models/kinds';
import { kindToTrain } from '../models/train';
import { compareAnnotations, partingReport, sidesNamed } from '../reports/agreement/compare-annotations';
import { pairSentences } from '../reports/agreement/pair-sentences';
import { findCollocations } from '../reports/collocations/find';
import { collocationReport } from '../reports/collocations/report';
import { crossValidate } from '../reports/evaluation/cross-validate';
import { countCorpus } from '../reports/overview/corpus-counts';
import { overviewOf } from '../reports/overview/overview';
import { overviewReport } from '../reports/overview/report';
import { textRuleFor, type NamedContent, type TextSource } from '../sources/source';
import { aboutFile } from '../util/file-errors';
import { reportWithWarnings, type TaskContext } from './task-context';

const COLLOCATIONS_LISTED = 1000;
const WORDS_AND_RULES_LISTED = 200;
const DIFFERENCES_LISTED = 5000;

/** The input of a corpus report. It includes its files, since it may cover just one file of a named corpus. */
export interface CorpusReportTask {
  request: CorpusReportRequest;
  corpus: NamedContent;
  other?: NamedContent;
}

async function report(
  { monitor, run, settings, read }: TaskContext,
  { request, corpus, other }: CorpusReportTask,
): Promise<ReportView> {
  const { name } = corpus;
  const acceptsPlainText = request.kind === 'collocations' || request.kind === 'overview';
  const readCorpus = async (content: NamedContent): Promise<TextSource[]> =>
    asCorpus(await read(content, { takesText: acceptsPlainText && textRuleFor(content) }, monitor.warn));
  const [sources, others] = [await readCorpus(corpus), other && (await readCorpus(other))];
  switch (request.kind) {
    case 'collocations': {
      const options = { top: COLLOCATIONS_LISTED, ...request.choices };
      const findings = aboutFile(name, () => findCollocations(sources, options, monitor, others));
      const title = other ? `Translation pairs of ${name} and ${other.name}` : `Collocations in ${name}`;
      return collocationReport(title, findings, options, request.other?.uri);
    }
    case 'overview': {
      const counts = aboutFile(name, () => countCorpus(sources, {}, monitor));
      return overviewReport(name, overviewOf(counts, WORDS_AND_RULES_LISTED));
    }
    case 'cross-validation': {
      const options = { ...request.choices, ...run, defaults: settings };
      const kind = kindToTrain(request.of ?? defaultKind('tag').id, sources, options);
      const evaluation = aboutFile(name, () => crossValidate(kind, sources, request.folds, options, monitor));
      return evaluationReport(`Cross-validation of ${kind.description} on ${name}`, evaluation);
    }
    case 'agreement': {
      const [pairs, sides] = [pairSentences(sources, others!, monitor), sidesNamed(name, other!.name)];
      const title = `Agreement of ${sides.join(' and ')}`;
      if (!Array.isArray(pairs)) return partingReport(title, pairs);
      return evaluationReport(title, compareAnnotations(pairs, sides, DIFFERENCES_LISTED));
    }
  }
}

export async function corpusReport(context: TaskContext, task: CorpusReportTask): Promise<ReportView> {
  return reportWithWarnings(await report(context, task), context.warnings);
}
