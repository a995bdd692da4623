import type { Command } from 'commander';
import { asCorpus } from '../../core/models/abilities';
import { compareAnnotations, sidesNamed } from '../../core/reports/agreement/compare-annotations';
import { pairSentences } from '../../core/reports/agreement/pair-sentences';
import { UserError } from '../../core/util/errors';
import type { ReadOptions } from '../../protocol/settings';
import { readInputs } from '../input/inputs';
import { addCommonOptions, wholeNumber, type JsonOption } from '../options';
import { printEvaluation, type MatrixOption } from '../output/evaluation-output';
import { monitor } from '../terminal';

type Options = ReadOptions & JsonOption & MatrixOption & { top: number };

export function defineCompareAnnotations(compare: Command): void {
  const command = compare
    .command('annotations')
    .description('measure how two annotations of one text agree, and list their differences')
    .argument('<first>', 'an annotated file, a folder, a glob or a named corpus')
    .argument('<second>', 'another annotation of the same text')
    .option('--top <n>', 'how many differences to list; JSON has them all', wholeNumber(1, 1e9), 20)
    .option('--matrix', 'also print the confusion matrix');
  addCommonOptions(command);
  command.action(async (first: string, second: string, options: Options) => {
    const [firstSources, secondSources] = [
      asCorpus(await readInputs([first], options)),
      asCorpus(await readInputs([second], options)),
    ];
    const pairs = pairSentences(firstSources, secondSources, monitor);
    if (!Array.isArray(pairs)) throw new UserError(pairs.message);
    return printEvaluation(compareAnnotations(pairs, sidesNamed(first, second), options.top), options);
  });
}
