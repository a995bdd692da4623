import type { FileSystem } from '../../protocol/file-system';
import type { Requests } from '../../protocol/requests';
import type { TrainingChoices } from '../../protocol/training';
import { nameOf, placeOfName } from '../files/file-uris';
import { checkTarget, named, openFile, writeFile } from '../files/files';
import type { TrainingOptions } from '../interfaces/training-options';
import { asCorpus } from '../models/abilities';
import { modelText, modelTextOf } from '../models/export-model';
import { filesNamedBy } from '../models/kinds';
import { openModel, savedText } from '../models/open-model';
import { checkExtension, trainToText } from '../models/train';
import { Reestimation, type ReestimationOptions } from '../reestimation/reestimation';
import type { NamedContent } from '../sources/source';
import { aboutFile } from '../util/file-errors';
import { completeWithPauses } from '../util/steps';
import { withWarnings, reportWithWarnings, type TaskContext } from './task-context';

/** The URIs of the file to write, and of the files that it must not replace. */
type Target = { target: string; inputs: string[] };

const placeOfOption = (files: FileSystem, name: string): string => placeOfName(name, files.currentFolder?.());

/** Turns the user's choices into options for training, and opens the files that they name. */
export async function trainingOptionsOf(
  { files, settings, run, isStopped }: TaskContext,
  choices: TrainingChoices = {},
): Promise<TrainingOptions> {
  const opened = new Map<string, () => Uint8Array>();
  for (const name of filesNamedBy(choices)) opened.set(name, await openFile(files, placeOfOption(files, name)));
  return { ...choices, defaults: settings, threads: run.threads, isStopped, readFile: (name) => opened.get(name)!() };
}

/** Writes a job's result, unless the job has been cancelled. */
async function save({ files, monitor, pause }: TaskContext, target: string, text: string): Promise<void> {
  monitor.report({ message: 'Saving' });
  await pause();
  await writeFile(files, named(target), text);
}

export const TRAINING_TASKS = {
  async train(
    context: TaskContext,
    { kind, choices, target, inputs }: Target & { kind: string; choices: TrainingChoices },
  ): Promise<{ summary: string }> {
    const sources = asCorpus(await context.sources());
    const others = filesNamedBy(choices).map((name) => placeOfOption(context.files, name));
    await checkTarget(context.files, named(target), [...inputs, ...others]);
    checkExtension(kind, named(target).name, choices);
    const options = await trainingOptionsOf(context, choices);
    const steps = trainToText(kind, sources, modelTextOf(nameOf(target)), options, context.monitor);
    const { summary, text } = await completeWithPauses(steps, context.pause);
    await save(context, target, text);
    return { summary: withWarnings(summary, context.warnings) };
  },

  async save(context: TaskContext, { target, inputs }: Target): Promise<{ summary: string }> {
    await checkTarget(context.files, named(target), inputs);
    const sources = await context.sources();
    const model = openModel(sources, context.verb, { defaults: context.settings }, context.monitor);
    await save(context, target, savedText(model, sources));
    return { summary: withWarnings(model.summary, context.warnings) };
  },

  async exportModel(context: TaskContext, { target, inputs }: Target): Promise<{ summary: string }> {
    await checkTarget(context.files, named(target), inputs);
    const { model } = await context.model();
    const { name } = named(target);
    const text = aboutFile(name, () => modelText(model, modelTextOf(name), context.monitor.warn));
    await save(context, target, text);
    return { summary: withWarnings(model.summary, context.warnings) };
  },

  async textFormats(context: TaskContext): Promise<string[]> {
    return Object.keys((await context.model()).model.texts ?? {});
  },

  /** Re-estimates the model `from`. The task's sources are the sentences to learn from. */
  async reestimate(
    context: TaskContext,
    { from, ...options }: ReestimationOptions & { from?: NamedContent },
  ): Promise<Omit<Requests['treellis/reestimate']['result'], 'version'>> {
    const run = new Reestimation(
      from ? await context.read(from) : [],
      await context.sources(),
      { ...options, defaults: context.settings },
      context.monitor,
    );
    while (!run.isDone && !context.isStopped()) {
      run.advance();
      await context.pause();
    }
    const { text, edits, report: view } = run.result();
    return { text, edits, report: reportWithWarnings(view, context.warnings) };
  },
};
