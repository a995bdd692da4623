import { basename, extname } from 'node:path';
import { Argument, type Command } from 'commander';
import { aboutFile, FileError, refuseToReplace, writeWhole } from '../jobs/files';
import { asCorpus, namesOf, savedText, verbFor } from '../jobs/open-model';
import { type TextSource } from '../jobs/source';
import {
  annotatedSentences,
  countRules,
  describeGrammar,
  grammarModel,
  grammarText,
  markovisationOf,
  train,
  type TrainingOptions,
} from '../jobs/training';
import { formatOfName } from '../formats/detect';
import type { ReadOptions } from '../protocol/settings';
import { readInputs } from './inputs';
import { addCommonOptions, addTrainingOptions, withSettings, type JsonOption } from './options';
import { monitor, print } from './terminal';

interface TrainOptions extends TrainingOptions, ReadOptions, JsonOption {
  output: string;
}

interface Trained {
  text: string;
  summary: string;
}

function trainTagger(sources: TextSource[], options: TrainOptions): Trained {
  const model = train(verbFor(sources, 'tag'), annotatedSentences(sources, monitor), options);
  return { text: savedText(model, sources), summary: model.summary };
}

function trainGrammar(sources: TextSource[], options: TrainOptions): Trained {
  verbFor(sources, 'parse');
  const markovisation = (options.vertical ?? options.horizontal) === undefined ? undefined : markovisationOf(options);
  const counts = countRules(annotatedSentences(sources, monitor), options, markovisation);
  const text =
    formatOfName(options.output) === 'pcfg'
      ? grammarText(
          counts,
          namesOf(sources.map((source) => ({ ...source, name: basename(source.name) }))),
          markovisation,
        )
      : savedText(grammarModel(counts, markovisation), sources);
  return { text, summary: describeGrammar(counts, markovisation) };
}

const TRAINERS = { tagger: trainTagger, grammar: trainGrammar };

/** A model under a corpus's or a text model's extension would mislead, and may be a slip that costs a file. */
function checkExtension(kind: keyof typeof TRAINERS, output: string): void {
  const format = formatOfName(output);
  if (kind === 'grammar' && format === 'pcfg') return;
  if (format || ['.hmm', '.arpa'].includes(extname(output).toLowerCase())) {
    throw new FileError(output, `a ${kind} is written to a .treellis${kind === 'grammar' ? ' or a .pcfg' : ''} file`);
  }
}

export function defineTrain(program: Command): void {
  const command = program
    .command('train')
    .description('train a model and save it; a grammar is plain unless --vertical or --horizontal is given')
    .addArgument(new Argument('<kind>', 'what to train').choices(Object.keys(TRAINERS)))
    .argument('<file...>', 'annotated files, folders, globs or named corpora')
    .requiredOption('-o, --output <model>', 'a .treellis file, or a .pcfg file for a grammar as text');
  addCommonOptions(command);
  addTrainingOptions(command);
  command.action((kind: keyof typeof TRAINERS, paths: string[], options: TrainOptions) => {
    const { output } = options;
    const sources = asCorpus([...readInputs(paths, options)]);
    refuseToReplace(
      output,
      sources.map(({ name }) => name),
    );
    checkExtension(kind, output);
    const { text, summary } = aboutFile(namesOf(sources), () =>
      TRAINERS[kind](sources, withSettings(options, sources[0].name)),
    );
    writeWhole(output, text);
    return print([options.json ? JSON.stringify({ kind, output, summary }) : `${summary}. Saved to ${output}.`]);
  });
}
