import { Option, type Command } from 'commander';
import type { ModelKind } from '../../core/interfaces/kind';
import type { Model, RunOptions } from '../../core/interfaces/model';
import type { TrainingOptions } from '../../core/interfaces/training-options';
import { MAX_WORDS } from '../../core/library/results';
import { abilityOf, verbFor } from '../../core/models/abilities';
import { defaultKind, familiesOf, kindNamed } from '../../core/models/kinds';
import { openModel } from '../../core/models/open-model';
import { sourceOfText, type Source } from '../../core/sources/source';
import type { Verb } from '../../protocol/request-parts';
import { DEFAULT_SETTINGS, type ReadOptions } from '../../protocol/settings';
import { wholeNumber, type JobsOption, type UnreviewedOption } from '../options';
import { monitor } from '../terminal';
import { addTrainingOptions, quickKinds, warnOfForeignFlags, warnOfUnusedFlags } from '../training-flags';
import { projectOf, readInputs, withSettings } from './inputs';

export interface ModelOptions extends TrainingOptions, RunOptions, ReadOptions, JobsOption, UnreviewedOption {
  model: string;
  as?: string;
}

/**
 * Adds `--max-words`. Its default is the editor's setting for the model, or for the first file if there is no model.
 */
export function addMaxWordsOption(command: Command): void {
  const description = `the longest sentence to parse (default: ${DEFAULT_SETTINGS.parser.maxWords})`;
  command.option('--max-words <n>', description, wholeNumber(1, MAX_WORDS)).hook('preAction', () => {
    const { model = command.args[0], maxWords } = command.opts<Partial<ModelOptions>>();
    command.setOptionValue('maxWords', maxWords ?? projectOf(model).settings.parser.maxWords);
  });
}

/** Adds `--as`, which names the family of one of these kinds. */
export function addAsOption(command: Command, kinds: readonly ModelKind[], description: string): void {
  const names = familiesOf(kinds).map((family) => kindNamed(family).alias ?? family);
  command.addOption(new Option('--as <kind>', description).choices(names));
}

/** Adds the `ModelOptions` to a command. If no `verb` is given, a treebank can serve as a tagger or as a parser. */
export function addModelOptions(command: Command, { verb, isOptional }: { verb?: Verb; isOptional?: boolean }): void {
  const model = new Option(
    '-m, --model <model>',
    'a saved model, a grammar, an .hmm or .arpa file, or an annotated file or folder to train on',
  );
  command.addOption(model.makeOptionMandatory(!isOptional));
  const kinds = quickKinds().filter((kind) => !verb || kind.verb === verb);
  if (familiesOf(kinds).length > 1) addAsOption(command, kinds, 'what to train a corpus, a treebank or a text as');
  if (verb !== 'tag') addMaxWordsOption(command);
  addTrainingOptions(command);
}

/** The kind that `--as` names, if it is given. */
export function kindOf({ as }: Pick<ModelOptions, 'as'>): ModelKind | undefined {
  return quickKinds().find(({ id, alias = id }) => alias === as);
}

export function verbOf(options: Pick<ModelOptions, 'as'>): Verb | undefined {
  return kindOf(options)?.verb;
}

/**
 * Opens the model that `--model` names. `--format` applies to the input, and to the model only if that is a text to
 * train a language model on. `--encoding` applies to the model only if its file is not Unicode.
 */
export async function loadModel(
  options: ModelOptions,
  verb = verbOf(options),
  choose?: (sources: Source[]) => Verb | undefined,
): Promise<Model> {
  const { column, encoding, withUnreviewed } = options;
  const reading = { column, legacyEncoding: encoding, withUnreviewed, takesText: verb === 'score' };
  const sources = [...(await readInputs([options.model], reading))].map((source) =>
    options.format === 'text' && verb === 'score' && source.kind === 'text' && !abilityOf(source).isModel
      ? sourceOfText(source.name, source.text, { format: 'text' })
      : source,
  );
  const chosenVerb = verbFor(sources, verb ?? choose?.(sources));
  const kind = (kindOf(options) ?? defaultKind(chosenVerb)).id;
  const model = openModel(sources, chosenVerb, { ...withSettings(options, options.model), kind }, monitor);
  if (abilityOf(sources[0]).isModel) warnOfUnusedFlags(options, [], `${options.model}: it needs no training`);
  else warnOfForeignFlags(options, kindNamed(kind, options.method));
  return model;
}
