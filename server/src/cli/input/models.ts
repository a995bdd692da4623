import { Option, type Command } from 'commander';
import { abilityOf, verbFor } from '../../core/models/abilities';
import { KIND_OF_VERB, KINDS } from '../../core/models/kinds';
import type { Model, RunOptions } from '../../core/interfaces/model';
import { openModel } from '../../core/models/open-model';
import { sourceOfText, type Source } from '../../core/sources/source';
import type { TrainingOptions } from '../../core/interfaces/training-options';
import type { Verb } from '../../protocol/request-parts';
import { DEFAULT_SETTINGS, type ReadOptions } from '../../protocol/settings';
import type { KindName } from '../../protocol/training';
import { warnOfForeignFlags, warnOfUnusedFlags } from '../unused-flags';
import { addTrainingOptions, wholeNumber, type UnreviewedOption } from '../options';
import { monitor } from '../terminal';
import { projectOf, readInputs, withSettings } from './inputs';

const KIND_NAMED = {
  tagger: 'tagger',
  parser: 'grammar',
  lm: 'lm',
  automaton: 'automaton',
  entities: 'entities',
} as const;

export interface ModelOptions extends TrainingOptions, RunOptions, ReadOptions, UnreviewedOption {
  model: string;
  as?: keyof typeof KIND_NAMED;
}

/**
 * Adds `--max-words`. Its default is the editor's setting for the model, or for the first file if there is no model.
 */
export function addMaxWordsOption(command: Command): void {
  const description = `the longest sentence to parse (default: ${DEFAULT_SETTINGS.parser.maxWords})`;
  command.option('--max-words <n>', description, wholeNumber(1, 5000)).hook('preAction', () => {
    const { model = command.args[0], maxWords } = command.opts<Partial<ModelOptions>>();
    command.setOptionValue('maxWords', maxWords ?? projectOf(model).settings.parser.maxWords);
  });
}

/** Adds the `ModelOptions` to a command. If no `verb` is given, a treebank can serve as a tagger or as a parser. */
export function addModelOptions(command: Command, { verb, isOptional }: { verb?: Verb; isOptional?: boolean }): void {
  const model = new Option(
    '-m, --model <model>',
    'a saved model, a grammar, an .hmm or .arpa file, or an annotated file or folder to train on',
  );
  command.addOption(model.makeOptionMandatory(!isOptional));
  const kinds = Object.entries(KIND_NAMED).flatMap(([name, kind]) => (!verb || KINDS[kind].verb === verb ? name : []));
  if (kinds.length > 1)
    command.addOption(new Option('--as <kind>', 'what to train a corpus, a treebank or a text as').choices(kinds));
  if (verb !== 'tag') addMaxWordsOption(command);
  addTrainingOptions(command);
}

export function kindOf({ as }: Pick<ModelOptions, 'as'>): KindName | undefined {
  return as && KIND_NAMED[as];
}

export function verbOf(options: Pick<ModelOptions, 'as'>): Verb | undefined {
  const kind = kindOf(options);
  return kind && KINDS[kind].verb;
}

/**
 * Opens the model that `--model` names. `--format` applies to the input, and to the model only if that is a text to
 * train a language model on. `--encoding` applies to the model only if its file is not Unicode.
 */
export function loadModel(
  options: ModelOptions,
  verb = verbOf(options),
  choose?: (sources: Source[]) => Verb | undefined,
): Model {
  const { column, encoding, withUnreviewed } = options;
  const reading = { column, legacyEncoding: encoding, withUnreviewed, takesText: verb === 'score' };
  const sources = [...readInputs([options.model], reading)].map((source) =>
    options.format === 'text' && verb === 'score' && source.kind === 'text' && !abilityOf(source).isModel
      ? sourceOfText(source.name, source.text, { format: 'text' })
      : source,
  );
  const [chosenVerb, kind] = [verbFor(sources, verb ?? choose?.(sources)), kindOf(options)];
  const model = openModel(sources, chosenVerb, { ...withSettings(options, options.model), kind }, monitor);
  if (abilityOf(sources[0]).isModel) warnOfUnusedFlags(options, [], `${options.model}: it needs no training`);
  else warnOfForeignFlags(options, kind ?? KIND_OF_VERB[chosenVerb]);
  return model;
}
