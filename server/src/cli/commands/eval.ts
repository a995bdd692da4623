import { Option, type Command } from 'commander';
import type { Sentence } from '../../core/corpus/sentence';
import { haveSameWords, score, type ScoreOptions } from '../../core/evaluation/evaluate';
import { evaluateHeldOut } from '../../core/evaluation/held-out';
import { scoreSpans } from '../../core/evaluation/score-spans';
import type { Evaluation } from '../../core/interfaces/evaluation';
import { abilityOf, asCorpus, verbFor } from '../../core/models/abilities';
import { predictedSpanSentences } from '../../core/models/entities/span-sentences';
import { defaultKind } from '../../core/models/kinds';
import { labelMismatch, sampleLabels } from '../../core/models/tag-set-fit';
import { kindToTrain } from '../../core/models/train';
import { crossValidate } from '../../core/reports/evaluation/cross-validate';
import { evaluateOn } from '../../core/reports/evaluation/evaluate-on';
import { forReviewedGold } from '../../core/sources/review/reviewed-predictions';
import { countLeftOut } from '../../core/sources/review/unreviewed';
import { namesOf, sentencesOf, warningOfBroken, type Source, type TextSource } from '../../core/sources/source';
import { UserError } from '../../core/util/errors';
import { aboutFile, FileError } from '../../core/util/file-errors';
import { counted } from '../../protocol/numbers';
import type { Verb } from '../../protocol/request-parts';
import type { ReadOptions } from '../../protocol/settings';
import { MAX_FOLDS } from '../../protocol/training';
import { readInputs, withSettings } from '../input/inputs';
import { addModelOptions, kindOf, loadModel, verbOf, type ModelOptions } from '../input/models';
import { addCommonOptions, addJobsOption, addSplittingOptions, wholeNumber, type JsonOption } from '../options';
import { printEvaluation, type MatrixOption } from '../output/evaluation-output';
import { warnOfTagSet } from '../tag-set-warning';
import { monitor, warn } from '../terminal';
import { warnOfForeignFlags, warnOfUnusedFlags } from '../training-flags';

type EvalOptions = Omit<ModelOptions, 'model'> &
  ReadOptions &
  JsonOption &
  ScoreOptions &
  MatrixOption & { model?: string; predicted?: string; folds?: number };

const findsSpans = (options: EvalOptions): boolean => kindOf(options)?.assigns.includes('spans') ?? false;

function warnOfOtherLabels(path: string, predicted: readonly Sentence[], gold: readonly Sentence[]): void {
  const { tags, phrases } = sampleLabels(predicted);
  const mismatch = labelMismatch({ tags: [...tags.keys()], phrases: [...phrases.keys()] }, sampleLabels(gold));
  if (!mismatch) return;
  const [found, wanted] = [mismatch.modelTags.join(', '), mismatch.fileTags.join(', ')];
  warn(`${path}: its tag set is not the gold’s: it has labels such as ${found}, and the gold has ${wanted}`);
}

/** Scores predictions, paired with the gold in order. A sentence whose words differ from the gold's is all wrong. */
async function evaluatePredictions(path: string, goldSources: TextSource[], options: EvalOptions): Promise<Evaluation> {
  const sources = asCorpus(await readInputs([path], { column: options.column, legacyEncoding: options.encoding }));
  const verb = verbFor([...goldSources, ...sources], verbOf(options));
  const isSpans = findsSpans(options);
  const kind = isSpans ? kindOf(options)! : defaultKind('tag');
  const gold = [...kind.read(goldSources, options, monitor)];
  const written = sources.flatMap((source) => [
    ...(isSpans
      ? predictedSpanSentences(source, options, monitor)
      : sentencesOf(source, warningOfBroken(source.name, warn))),
  ]);
  const predicted = forReviewedGold(written, gold, goldSources, (files, quiet) => kind.read(files, options, quiet));
  if (predicted.length !== gold.length) {
    throw new FileError(
      path,
      `it has ${counted(predicted.length, 'sentence')}, and ${namesOf(goldSources)} has ${gold.length}`,
    );
  }
  const differing = predicted.filter(
    (sentence, index) => sentence.words.length > 0 && !haveSameWords(sentence, gold[index]),
  );
  if (differing.length > 0) {
    warn(
      `${path}:${differing[0].line + 1}: other words than the gold’s in ${counted(differing.length, 'sentence')}, the first here`,
    );
  }
  warnOfOtherLabels(path, predicted, gold);
  warnOfUnusedFlags(options, [], `${path}: it is scored as it stands`);
  const paired = predicted.map((sentence, index) => (haveSameWords(sentence, gold[index]) ? sentence : {}));
  return isSpans ? scoreSpans(gold, paired) : score(verb, gold, paired, options);
}

function trainAndEvaluate(gold: TextSource[], options: EvalOptions): Evaluation {
  const { folds } = options;
  if (folds && ((verbOf(options) ?? 'tag') !== 'tag' || findsSpans(options)))
    throw new UserError('only a tagger can be cross-validated');
  const verb = verbFor(gold, folds ? 'tag' : verbOf(options));
  const kind = kindToTrain((kindOf(options) ?? defaultKind(verb)).id, gold, options);
  const evaluation = folds
    ? crossValidate(kind, gold, folds, options, monitor)
    : evaluateHeldOut(kind, gold, options, monitor);
  warnOfForeignFlags(options, kind);
  return evaluation;
}

async function evaluate(gold: TextSource[], options: EvalOptions): Promise<Evaluation> {
  if (options.predicted !== undefined) return evaluatePredictions(options.predicted, gold, options);
  const configured = withSettings(options, gold[0].name);
  if (options.model === undefined) return trainAndEvaluate(gold, configured);
  // A treebank that is scored on tagged text serves as a tagger.
  const isTagged = gold.some(({ format }) => format.name !== 'trees' && format.name !== 'text');
  const choose = (sources: Source[]): Verb | undefined =>
    isTagged && abilityOf(sources[0]).verbs[0] === 'parse' ? 'tag' : undefined;
  const model = await loadModel({ ...options, model: options.model }, verbOf(options), choose);
  warnOfTagSet(model, gold, options);
  return evaluateOn(model, gold, configured, monitor);
}

export function defineEval(program: Command): void {
  const command = program
    .command('eval')
    .description('score a model or its output against gold annotation; with neither, hold out a tenth of the gold')
    .argument('<gold...>', 'annotated files, folders, globs or named corpora')
    .addOption(new Option('--predicted <file>', 'score this output instead of running a model').conflicts('model'))
    .addOption(
      new Option('--folds <k>', 'cross-validate a tagger on the gold')
        .argParser(wholeNumber(2, MAX_FOLDS))
        .conflicts(['model', 'predicted']),
    )
    .option('--matrix', 'tagger: also print the confusion matrix');
  addCommonOptions(command);
  addSplittingOptions(command);
  addJobsOption(command, 'auto for a latent parser; other models use 1');
  addModelOptions(command, { isOptional: true });
  command.action(async (paths: string[], options: EvalOptions) => {
    const gold = asCorpus(
      await readInputs(paths, { ...options, takesText: options.tokenized || verbOf(options) === 'score' }),
    );
    const evaluation = await aboutFile(namesOf(gold), () =>
      evaluate(gold, { ...options, tokensOnly: verbOf(options) === 'tag' && !findsSpans(options) }),
    );
    const figures = { ...evaluation.figures, unreviewed: countLeftOut(gold) };
    return printEvaluation({ ...evaluation, figures }, options);
  });
}
