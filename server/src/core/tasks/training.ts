import type { Requests } from '../../protocol/requests';
import type { TrainingChoices } from '../../protocol/training';
import { modelText, modelTextOf } from '../models/export-model';
import { refuseToReplace, writableTarget, writeWhole } from '../files/files';
import { aboutFile } from '../util/file-errors';
import { Reestimation, type ReestimationOptions } from '../reestimation/reestimation';
import { collecting } from '../util/monitor';
import { openModel, savedText } from '../models/open-model';
import { readContent, type NamedContent } from '../sources/source';
import { withWarnings, reportWithWarnings, type TaskContext } from './task-context';
import { trainToFile } from '../files/train-to-file';

type Target = { target: string; inputs: string[] };

export const TRAINING_TASKS = {
  train(
    context: TaskContext,
    { kind, choices, ...files }: Target & { kind: string; choices: TrainingChoices },
  ): { summary: string } {
    const { monitor, warnings } = collecting(context.monitor);
    const options = { ...choices, defaults: context.settings, isStopped: context.isStopped };
    return { summary: withWarnings(trainToFile(kind, context.sources(), files, options, monitor), warnings) };
  },

  save(context: TaskContext, { target, inputs }: Target): { summary: string } {
    refuseToReplace(target, inputs);
    writableTarget(target);
    const [sources, { monitor, warnings }] = [context.sources(), collecting(context.monitor)];
    const model = openModel(sources, context.verb, { defaults: context.settings }, monitor);
    const text = savedText(model, sources);
    context.monitor.report({ message: 'Saving' });
    writeWhole(target, text);
    return { summary: withWarnings(model.summary, warnings) };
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

  textFormats(context: TaskContext): string[] {
    return Object.keys(context.model().model.texts ?? {});
  },

  /** Re-estimates the model `from`. The task's sources are the sentences to learn from. */
  reestimate(
    context: TaskContext,
    { from, ...options }: ReestimationOptions & { from?: NamedContent },
  ): Omit<Requests['treellis/reestimate']['result'], 'version'> {
    const { monitor, warnings } = collecting(context.monitor);
    const run = new Reestimation(
      from ? readContent(from) : [],
      context.sources(),
      { ...options, defaults: context.settings },
      monitor,
    );
    while (!run.isDone && !context.isStopped()) run.advance();
    const { text, edits, report: view } = run.result();
    return { text, edits, report: reportWithWarnings(view, warnings) };
  },
};
