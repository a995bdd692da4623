import type { CorpusReportRequest } from '../../protocol/corpus-reports';
import type { ReportRequest } from '../../protocol/model-requests';
import type { ReportView } from '../../protocol/views';
import { evaluationReport } from '../evaluation/evaluate';
import { evaluateHeldOut } from '../evaluation/held-out';
import { asCorpus } from '../models/abilities';
import { defaultKind } from '../models/kinds';
import { kindToTrain } from '../models/train';
import { sweepAlphas } from '../reports/alpha-sweep';
import { compareSmoothings } from '../reports/evaluation/compare-smoothings';
import { evaluateOn } from '../reports/evaluation/evaluate-on';
import { fittingGold } from '../reports/evaluation/fitting-gold';
import { sampleReport } from '../reports/samples';
import { namesOf, type NamedContent } from '../sources/source';
import { aboutFile } from '../util/file-errors';
import { withWarnings, reportWithWarnings, type TaskContext } from './task-context';
import { trainingOptionsOf } from './training';

/** A report request in which the other files are replaced by their content. */
export type ReportTask =
  | Exclude<ReportRequest, CorpusReportRequest | { kind: 'evaluation' }>
  | { kind: 'evaluation'; gold: NamedContent };

const HELD_OUT_NOTE =
  'With no other file to score on, every tenth sentence was held out, and a new model learned from the rest. ' +
  'To score a model of your own, run Evaluate on a File.';

async function report(context: TaskContext, task: ReportTask): Promise<ReportView> {
  const { run, monitor, settings: defaults } = context;
  if (task.kind === 'samples') return sampleReport((await context.model()).model, task, run, monitor);
  if (task.kind === 'evaluation') {
    const { model, warnings } = await context.model();
    for (const warning of warnings) monitor.warn(warning);
    const files = asCorpus(await context.read(task.gold, { takesText: model.verb === 'score' }, monitor.warn));
    const { gold, column, notes } = fittingGold(model, files);
    const view = evaluationReport(
      `Evaluation on ${task.gold.name}`,
      aboutFile(task.gold.name, () => evaluateOn(model, gold, { ...run, defaults, column }, monitor)),
    );
    return { ...view, paragraphs: [...notes, ...view.paragraphs] };
  }
  const sources = asCorpus(await context.sources());
  const options = { ...(await trainingOptionsOf(context, task.choices)), ...run };
  return aboutFile(namesOf(sources), () => {
    if (task.kind === 'alphas') return sweepAlphas(sources, options, monitor);
    if (task.kind === 'smoothings') return compareSmoothings(task.of, sources, options, monitor);
    const kind = kindToTrain(task.of ?? defaultKind(context.verb).id, sources, options);
    return evaluationReport(
      `Evaluation of ${kind.description} on ${namesOf(sources)}`,
      evaluateHeldOut(kind, sources, options, monitor),
      HELD_OUT_NOTE,
    );
  });
}

export const EVALUATION_TASKS = {
  async evaluate({ verb, settings, run, monitor, warnings, ...context }: TaskContext): Promise<{ summary: string }> {
    const sources = asCorpus(await context.sources());
    const options = { defaults: settings, ...run };
    const { summary, notes = [] } = aboutFile(namesOf(sources), () =>
      evaluateHeldOut(kindToTrain(defaultKind(verb).id, sources, options), sources, options, monitor),
    );
    // An editor without our panel shows only this text.
    return { summary: withWarnings(withWarnings(summary, notes), warnings) };
  },

  async report(context: TaskContext, task: ReportTask): Promise<ReportView> {
    return reportWithWarnings(await report(context, task), context.warnings);
  },
};
