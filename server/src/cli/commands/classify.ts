import { basename, extname, resolve } from 'node:path';
import type { Command } from 'commander';
import { takesText } from '../../core/models/kinds';
import { Classifier, Tally } from '../../core/reports/classify';
import { UserError } from '../../core/util/errors';
import type { ClassificationView } from '../../protocol/sequence-views';
import { printEachSentence } from '../each-sentence';
import { sentencesOfUnits, type TextOptions } from '../input/input-units';
import { addAsOption, loadModel, type ModelOptions } from '../input/models';
import { readUnits, textFilesOf } from '../input/text-input';
import { addCommonOptions, addSplittingOptions, type JsonOption } from '../options';
import { print, warn } from '../terminal';
import { addTrainingOptions, quickKinds } from '../training-flags';

const DECIDING_WORDS_SHOWN = 3;

type ClassifyOptions = Omit<ModelOptions, 'model'> & TextOptions & JsonOption & { model: string[]; document?: boolean };

/** Labels each model with its file name without the extension, or with its path if two have the same name. */
function labelsOf(paths: readonly string[]): string[] {
  const twice = paths.find((path, index) => paths.findIndex((other) => resolve(other) === resolve(path)) < index);
  if (twice !== undefined) throw new UserError(`${twice}: it is given twice as a model`);
  const names = paths.map((path) => basename(resolve(path), extname(path)));
  return names.map((name, index) => (names.indexOf(name) === names.lastIndexOf(name) ? name : paths[index]));
}

function fieldsOf({ models, evidence }: ClassificationView): object {
  return {
    label: models[0].label,
    probability: models[0].probability,
    scores: Object.fromEntries(models.map(({ label, log10 }) => [label, log10])),
    runnerUp: models[1].label,
    evidence,
  };
}

function sentenceLine(classifier: Classifier, words: string[], { json }: ClassifyOptions): string {
  const view = new Tally(classifier).add(words).view();
  if (json) return JSON.stringify({ words, ...fieldsOf(view) });
  const [{ label, probability }] = view.models;
  const deciding = view.evidence.filter(({ lead }) => lead > 0).slice(0, DECIDING_WORDS_SHOWN);
  return [label, probability.toFixed(3), words.join(' '), `(${deciding.map(({ word }) => word).join(' ')})`].join('\t');
}

async function printDocument(classifier: Classifier, path: string, options: ClassifyOptions): Promise<void> {
  const file = path === '-' ? 'standard input' : path;
  const tally = new Tally(classifier);
  for await (const batch of readUnits(path, classifier.splitter, options))
    for (const { words } of sentencesOfUnits(batch, classifier.splitter, options)) tally.add(words);
  if (tally.sentences === 0) return warn(`${file}: it has no text to classify`);
  const view = tally.view();
  if (options.json) return print([JSON.stringify({ file, sentences: tally.sentences, ...fieldsOf(view) })]);
  const { classificationLines } = await import('../output/ngram-text');
  return print([`${file}: ${view.models[0].label}`, ...classificationLines(view)]);
}

export function defineClassify(program: Command): void {
  const command = program
    .command('classify')
    .description('assign each sentence or document to the likeliest of several models')
    .argument('[file...]', 'text, annotated files or folders; standard input if absent')
    .requiredOption(
      '-m, --model <model>',
      'once for each class: an n-gram model, an automaton, or a text or folder to train on',
      (path: string, earlier: string[] = []) => [...earlier, path],
    );
  addAsOption(command, quickKinds().filter(takesText), 'what to train a text as');
  command.option('--document', 'classify each file as a whole');
  addSplittingOptions(command);
  addCommonOptions(command);
  addTrainingOptions(command);
  command.action(async (paths: string[], options: ClassifyOptions) => {
    if (options.model.length < 2) throw new UserError('classify takes at least two models: -m A -m B');
    const labelled = [];
    for (const [index, label] of labelsOf(options.model).entries())
      labelled.push({ label, model: await loadModel({ ...options, model: options.model[index] }, 'score') });
    const classifier = new Classifier(labelled);
    for (const path of paths.length > 0 ? paths : ['-']) {
      if (options.document)
        for (const file of path === '-' ? [path] : await textFilesOf(path, options))
          await printDocument(classifier, file, options);
      else
        await printEachSentence(path, classifier.splitter, options, (batch) =>
          batch.map(({ words }) => sentenceLine(classifier, words, options)),
        );
    }
  });
}
