import { UserError } from '../models/errors';
import type { CorpusReportRequest } from '../protocol/corpus-reports';
import type { ReportRequest } from '../protocol/model-requests';
import type { SentenceInput } from '../protocol/request-parts';
import type { Requests } from '../protocol/requests';
import type { AutomatonView, ClassificationView, ReportView } from '../protocol/sequence-views';
import type { KindName, TrainingChoices } from '../protocol/training';
import { sweepAlphas } from './automaton/sweep';
import { classifyDocument } from './classify';
import { compareSmoothings } from './evaluation/compare-smoothings';
import { evaluateOn } from './evaluation/evaluate-on';
import { evaluationReport } from './evaluation/evaluation-report';
import { modelText } from './export-model';
import { aboutFile, refuseToReplace, writeWhole } from './files/files';
import { evaluateHeldOut } from './evaluation/held-out';
import { KINDS } from './kinds';
import { Reestimation, type ReestimationOptions } from './learning/reestimation';
import { asCorpus, namesOf, openModel, verbFor } from './open-model';
import { sampleReport } from './samples';
import { readContent, type NamedContent } from './sources/source';
import { collecting, withWarnings, withWarningsTold, type TaskContext } from './task-context';
import { modelTextOf, trainToFile } from './training/train-to-file';

type Target = { target: string; inputs: string[] };

/** A report's other files come as their content. */
export type ReportTask =
  Exclude<ReportRequest, CorpusReportRequest | { kind: 'evaluation' }> | { kind: 'evaluation'; gold: NamedContent };

const HELD_OUT_NOTE =
  'With no other file to score on, every tenth sentence was held out, and a new model learned from the rest. ' +
  'To score a model of your own, run Evaluate on a File.';

function report(context: TaskContext, task: ReportTask): ReportView {
  const { run, monitor, settings: defaults } = context;
  if (task.kind === 'samples') return sampleReport(context.model().model, task, run, monitor);
  if (task.kind === 'evaluation') {
    const { model } = context.model();
    const gold = asCorpus(readContent(task.gold, { takesText: model.verb === 'score' }));
    return evaluationReport(
      `Evaluation on ${task.gold.name}`,
      aboutFile(task.gold.name, () => evaluateOn(model, gold, { ...run, defaults }, monitor)),
    );
  }
  const sources = asCorpus(context.sources());
  const options = { ...task.choices, ...run, defaults, isStopped: context.isStopped };
  if (task.kind !== 'alphas') verbFor(sources, KINDS[task.of].verb);
  return aboutFile(namesOf(sources), () => {
    if (task.kind === 'alphas') return sweepAlphas(sources, options, monitor);
    if (task.kind === 'smoothings') return compareSmoothings(task.of, sources, options, monitor);
    return evaluationReport(
      `Evaluation of ${KINDS[task.of].description} on ${namesOf(sources)}`,
      evaluateHeldOut(KINDS[task.of], sources, options, monitor),
      HELD_OUT_NOTE,
    );
  });
}

export const SEQUENCE_TASKS = {
  train(
    context: TaskContext,
    { kind, choices, ...files }: Target & { kind: KindName; choices: TrainingChoices },
  ): { summary: string } {
    const { monitor, warnings } = collecting(context.monitor);
    const options = { ...choices, defaults: context.settings, isStopped: context.isStopped };
    return { summary: withWarnings(trainToFile(kind, context.sources(), files, options, monitor), warnings) };
  },

  exportModel(context: TaskContext, { target, inputs }: Target): { summary: string } {
    refuseToReplace(target, inputs);
    const [{ model }, { monitor, warnings }] = [context.model(), collecting(context.monitor)];
    writeWhole(
      target,
      aboutFile(target, () => modelText(model, modelTextOf(target), monitor.warn)),
    );
    return { summary: withWarnings(model.summary, warnings) };
  },

  report(context: TaskContext, task: ReportTask): ReportView {
    const { monitor, warnings } = collecting(context.monitor);
    return withWarningsTold(report({ ...context, monitor }, task), warnings);
  },

  draw(context: TaskContext, sentence: SentenceInput | undefined): AutomatonView {
    const { model } = context.model();
    if (!model.draw)
      throw new UserError(
        'Only a chain, a hidden Markov model, a learned automaton or a right-linear grammar can be drawn.',
      );
    const words = sentence?.words ?? model.tokenizer.words(sentence?.text ?? '');
    return model.draw(words.length > 0 ? words : undefined);
  },

  classify(
    { settings, monitor }: TaskContext,
    { models, text }: { models: NamedContent[]; text: string },
  ): ClassificationView {
    const stems = models.map(({ name }) => name.replace(/(?<=.)\.[^.]*$/, ''));
    const labelled = models.map((content, at) => ({
      label: stems.filter((stem) => stem === stems[at]).length > 1 ? `${content.name} (${at + 1})` : stems[at],
      model: openModel(readContent(content, { takesText: true }), 'score', { defaults: settings }, monitor),
    }));
    return classifyDocument(labelled, text);
  },

  /** The task's own files are the sentences. */
  reestimate(
    context: TaskContext,
    { from, ...options }: ReestimationOptions & { from?: NamedContent },
  ): Omit<Requests['treellis/reestimate']['result'], 'version'> {
    const run = new Reestimation(
      from ? readContent(from) : [],
      context.sources(),
      { ...options, defaults: context.settings },
      context.monitor,
    );
    while (!run.isDone && !context.isStopped()) run.advance();
    const { text, edits, report: view } = run.result();
    return { text, edits, report: view };
  },
};
