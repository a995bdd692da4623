import { runtime } from '#runtime';
import type { Verb } from '../../protocol/request-parts';
import { sha256, writeContainer } from '../formats/saved/container';
import type { Model } from '../interfaces/model';
import type { TrainingOptions } from '../interfaces/training-options';
import { asText, namesOf, type Source } from '../sources/source';
import { aboutFile, FileError } from '../util/file-errors';
import { baseName } from '../util/file-names';
import type { Monitor } from '../util/monitor';
import { abilityOf, asCorpus, containerOf, requireLayers, verbFor } from './abilities';
import { defaultKind, kindNamed, refuseForeignOptions, savedKind } from './kinds';
import { openArpa } from './ngram/open-arpa';
import { openWrittenModel } from './written-model';

/** Loads a saved model, compiles a written one, or trains on sentences. */
export function openModel(
  sources: readonly Source[],
  wanted: Verb | undefined,
  options: TrainingOptions,
  monitor: Monitor,
): Model {
  const verb = verbFor(sources, wanted);
  const [first] = sources;
  return aboutFile(namesOf(sources), () => {
    if (first.kind === 'saved' && sources.length === 1) {
      const { header, data } = containerOf(first);
      return savedKind(header.kind).load(header.options, data);
    }
    const texts = sources.map(asText);
    const isWritten = texts.every(
      ({ format }) => format.name === 'pcfg' || (format.name === 'hmm' && texts.length === 1),
    );
    if (isWritten) return openWrittenModel(texts, monitor);
    if (texts.length === 1 && texts[0].format.name === 'arpa') return openArpa(texts[0], monitor);
    const [kind, corpus] = [kindNamed(options.kind ?? defaultKind(verb).id, options.method), asCorpus(sources)];
    requireLayers(corpus, kind);
    // The seed may be that of the job which uses the model, such as sampling.
    refuseForeignOptions(kind, { ...options, seed: undefined });
    return kind.train(kind.read(corpus, options, monitor), options, monitor);
  });
}

/** Returns the text of a `.treellis` file. Sources are named without folders, so it is the same on every machine. */
export function savedText(model: Model, sources: readonly Source[]): string {
  const [first] = sources;
  if (first.kind === 'saved') return runtime.toText(first.bytes, 'utf8');
  if (!model.saved)
    throw new FileError(
      first.name,
      `${abilityOf(first).description} is a model as it stands, so there is nothing to save`,
    );
  const { kind, options, data } = model.saved();
  const origins = sources.map(asText).map(({ name, text }) => ({ name: baseName(name), sha256: sha256(text) }));
  return writeContainer({ kind, options, sources: origins }, data);
}
