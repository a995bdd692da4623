import { formatOfName } from '../formats/detect';
import type { ModelKind } from '../interfaces/kind';
import type { Model } from '../interfaces/model';
import { givenValue } from '../interfaces/option-schema';
import type { TrainingOptions } from '../interfaces/training-options';
import { namesOf, type Source, type TextSource } from '../sources/source';
import { UserError } from '../util/errors';
import { aboutFile, FileError, naming } from '../util/file-errors';
import { baseName } from '../util/file-names';
import type { Monitor } from '../util/monitor';
import type { Steps } from '../util/steps';
import { asCorpus, requireLayers } from './abilities';
import { modelText, modelTextOf } from './export-model';
import { kindNamed, refuseForeignOptions } from './kinds';
import { savedText } from './open-model';

function writtenTo({ description, texts }: ModelKind): string {
  const endings = ['treellis', ...texts.map(({ extension }) => extension)].map((ending) => `a .${ending}`);
  return `${description} is written to ${endings.join(' or ')} file`;
}

/**
 * Refuses the extension of a corpus or of another kind of model. It would mislead, and a typo could overwrite a file.
 */
export function checkExtension(name: string, target: string, { method }: TrainingOptions = {}): void {
  const [kind, format] = [kindNamed(name, method), modelTextOf(target)];
  for (const { notAs } of kind.texts) {
    if (notAs?.extensions.some((extension) => target.toLowerCase().endsWith(`.${extension}`)))
      throw new FileError(target, notAs.advice);
  }
  if (format ? !kind.texts.some(({ extension }) => extension === format) : formatOfName(target))
    throw new FileError(target, writtenTo(kind));
}

/** Returns the kind to train, once it is clear that the files can train it and that it takes the options. */
export function kindToTrain(name: string, sources: readonly TextSource[], options: TrainingOptions): ModelKind {
  const kind = kindNamed(name, options.method);
  requireLayers(sources, kind);
  aboutFile(namesOf(sources), () => refuseForeignOptions(kind, options));
  return kind;
}

/** Trains a model of a kind that the user named. */
export function* trainModel(
  name: string,
  read: readonly Source[],
  options: TrainingOptions,
  monitor: Monitor,
): Steps<Model> {
  const sources = asCorpus(read);
  const kind = kindToTrain(name, sources, options);
  try {
    return yield* kind.trainInSteps(kind.read(sources, options, monitor), { ...options, isExplicit: true }, monitor);
  } catch (error) {
    throw naming(namesOf(sources), error);
  }
}

/** Trains a model, and returns its summary and its file: in a text `format`, or else as `.treellis`. */
export function* trainToText(
  name: string,
  read: readonly Source[],
  format: string | undefined,
  given: TrainingOptions,
  monitor: Monitor,
): Steps<{ summary: string; text: string }> {
  const sources = asCorpus(read);
  const kind = kindToTrain(name, sources, given);
  const written = kind.texts.find(({ extension }) => extension === format);
  if (format !== undefined && !written) throw new UserError(writtenTo(kind));
  const suited = Object.entries(written?.suits ?? {}).filter(([option]) => givenValue(given, option) === undefined);
  const options = { ...given, ...Object.fromEntries(suited), isExplicit: true };
  if (written?.train) {
    const names = namesOf(sources.map((source) => ({ name: baseName(source.name) })));
    return aboutFile(namesOf(sources), () => written.train!(kind.read(sources, options, monitor), options, names));
  }
  const model = yield* trainModel(name, sources, options, monitor);
  const text = aboutFile(namesOf(sources), () =>
    written ? modelText(model, format, monitor.warn) : savedText(model, sources),
  );
  return { summary: model.summary, text };
}
