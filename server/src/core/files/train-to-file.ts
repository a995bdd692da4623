import { basename } from 'node:path';
import { formatOfName } from '../formats/detect';
import { UserError } from '../util/errors';
import { TEXTS_OF_KIND, type KindName } from '../../protocol/training';
import { asCorpus, verbFor } from '../models/abilities';
import { modelTextOf } from '../models/export-model';
import { refuseToReplace, writableTarget, writeWhole } from './files';
import { aboutFile, FileError } from '../util/file-errors';
import { countRules, describeGrammar, grammarModel, grammarText, markovisationOf } from '../models/pcfg/train';
import { KINDS } from '../models/kinds';
import type { Model } from '../interfaces/model';
import type { Monitor } from '../util/monitor';
import { savedText } from '../models/open-model';
import { namesOf, type Source, type TextSource } from '../sources/source';
import type { TrainingOptions } from '../interfaces/training-options';

const PARSER_OPTIONS = ['cycles', 'grammars', 'seed'] as const;

/**
 * Refuses the extension of a corpus or of another kind of model. It would mislead, and a typo could overwrite a file.
 */
function checkExtension(kind: KindName, target: string): void {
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
  const names = namesOf(sources.map((source) => ({ ...source, name: basename(source.name) })));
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

/**
 * Trains a model and writes it in the text format that the target's extension names, or else as a `.treellis` file.
 * Returns the model's summary.
 */
export function trainToFile(
  kind: KindName,
  read: readonly Source[],
  { target, inputs }: { target: string; inputs: readonly string[] },
  options: TrainingOptions,
  monitor: Monitor,
): string {
  const sources = asCorpus(read);
  refuseToReplace(target, [...inputs, ...(options.classes === undefined ? [] : [options.classes])]);
  checkExtension(kind, target);
  writableTarget(target);
  verbFor(sources, KINDS[kind].verb);
  const refused = kind === 'parser' ? undefined : PARSER_OPTIONS.find((name) => options[name] !== undefined);
  if (refused) throw new UserError(`${KINDS[kind].description} has no option “${refused}”; a parser has`);
  const format = modelTextOf(target);
  // Only a bigram tagger is a hidden Markov model over its tags.
  const trainingOptions = format === 'hmm' ? { ...options, order: options.order ?? 2 } : options;
  const { summary, text } = aboutFile(namesOf(sources), () => {
    const trained =
      kind === 'grammar'
        ? trainGrammar(sources, trainingOptions, monitor)
        : trainKind(kind, sources, trainingOptions, monitor);
    return { ...trained, text: format ? trained.texts![format]!(monitor.warn) : savedText(trained.model(), sources) };
  });
  monitor.report({ message: 'Saving' });
  writeWhole(target, text);
  return summary;
}
