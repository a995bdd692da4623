import { formatOfName } from '../formats/detect';
import { UserError } from '../util/errors';
import { TEXTS_OF_KIND, type KindName, type ModelText } from '../../protocol/training';
import { asCorpus, verbFor } from './abilities';
import { modelTextOf } from './export-model';
import { aboutFile, FileError } from '../util/file-errors';
import { baseName } from '../util/file-names';
import { countRules, describeGrammar, grammarModel, grammarText, markovisationOf } from './pcfg/train';
import { KINDS } from './kinds';
import type { Model } from '../interfaces/model';
import type { Monitor } from '../util/monitor';
import { savedText } from './open-model';
import { namesOf, type Source, type TextSource } from '../sources/source';
import type { TrainingOptions } from '../interfaces/training-options';

const PARSER_OPTIONS = ['cycles', 'grammars', 'seed'] as const;

/**
 * Refuses the extension of a corpus or of another kind of model. It would mislead, and a typo could overwrite a file.
 */
export function checkExtension(kind: KindName, target: string): void {
  const text = modelTextOf(target);
  if (kind === 'lm' && /\.(?:gz|lm)$/i.test(target))
    throw new FileError(target, 'write ARPA to an .arpa file, and rename or compress that');
  if (text ? TEXTS_OF_KIND[kind].includes(text) : !formatOfName(target)) return;
  const endings = ['treellis', ...TEXTS_OF_KIND[kind]].map((ending) => `a .${ending}`).join(' or ');
  throw new FileError(target, `${KINDS[kind].description} is written to ${endings} file`);
}

/** Trains a grammar to save. It is plain unless a Markovisation is asked for, unlike a treebank used as a model. */
function trainGrammar(
  sources: TextSource[],
  options: TrainingOptions,
  monitor: Monitor,
): Pick<Model, 'summary' | 'texts'> & { model: () => Model } {
  const markovisation = (options.vertical ?? options.horizontal) === undefined ? undefined : markovisationOf(options);
  const counts = countRules(KINDS.grammar.read(sources, options, monitor), options, markovisation);
  const names = namesOf(sources.map((source) => ({ ...source, name: baseName(source.name) })));
  return {
    summary: describeGrammar(counts, markovisation),
    texts: { pcfg: () => grammarText(counts, names, markovisation) },
    model: () => grammarModel(counts, markovisation),
  };
}

function trainKind(
  name: KindName,
  sources: TextSource[],
  options: TrainingOptions,
  monitor: Monitor,
): ReturnType<typeof trainGrammar> {
  const kind = KINDS[name];
  const model = kind.train(kind.read(sources, options, monitor), options, monitor);
  return { summary: model.summary, texts: model.texts, model: () => model };
}

function trainChecked(
  kind: KindName,
  sources: TextSource[],
  options: TrainingOptions,
  monitor: Monitor,
): ReturnType<typeof trainGrammar> {
  verbFor(sources, KINDS[kind].verb);
  const refused = kind === 'parser' ? undefined : PARSER_OPTIONS.find((name) => options[name] !== undefined);
  if (refused) throw new UserError(`${KINDS[kind].description} has no option “${refused}”; a parser has`);
  return aboutFile(namesOf(sources), () =>
    kind === 'grammar' ? trainGrammar(sources, options, monitor) : trainKind(kind, sources, options, monitor),
  );
}

/** Trains a model of a kind that the user named. */
export function trainModel(kind: KindName, read: readonly Source[], options: TrainingOptions, monitor: Monitor): Model {
  return trainChecked(kind, asCorpus(read), options, monitor).model();
}

/** Trains a model, and returns its summary and its file: in a text `format`, or else as `.treellis`. */
export function trainToText(
  kind: KindName,
  read: readonly Source[],
  format: ModelText | undefined,
  options: TrainingOptions,
  monitor: Monitor,
): { summary: string; text: string } {
  const sources = asCorpus(read);
  // Only a bigram tagger is a hidden Markov model over its tags.
  const trainingOptions = format === 'hmm' ? { ...options, order: options.order ?? 2 } : options;
  const { summary, texts, model } = trainChecked(kind, sources, trainingOptions, monitor);
  const text = aboutFile(namesOf(sources), () =>
    format ? texts![format]!(monitor.warn) : savedText(model(), sources),
  );
  return { summary, text };
}
