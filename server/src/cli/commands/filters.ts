import type { Command } from 'commander';
import { MAX_BEST } from '../../core/library/results';
import { UserError } from '../../core/util/errors';
import type { Verb } from '../../protocol/request-parts';
import { runFilter } from '../each-sentence';
import { addModelOptions } from '../input/models';
import { HOW_TO_GIVE_A_SENTENCE } from '../input/text-input';
import { addCommonOptions, addJobsOption, addSplittingOptions, wholeNumber } from '../options';
import type { FilterOptions } from '../output/result-lines';

function defineFilter(command: Command, verb: Verb): void {
  if (verb !== 'score') {
    const description = `list the k likeliest ${verb === 'tag' ? 'paths' : 'trees'}, each after its base-10 log probability`;
    command.option('--best <k>', description, wholeNumber(1, MAX_BEST));
  }
  command.argument('[file]', 'text, an annotated file or a folder; standard input if absent');
  addSplittingOptions(command);
  addCommonOptions(command);
  addJobsOption(command, verb === 'parse' ? '1, or auto for a latent parser' : '1');
  addModelOptions(command, { verb: verb === 'score' ? undefined : verb });
  command.allowExcessArguments().action((file: string | undefined, options: FilterOptions) => {
    if (command.args.length > 1)
      throw new UserError(`${verb} takes one file, folder or quoted glob. ${HOW_TO_GIVE_A_SENTENCE}`);
    return runFilter(verb, file, options);
  });
}

export function defineTag(program: Command): void {
  const command = program.command('tag').description('tag text, one word/TAG line per sentence');
  command.option('--keep-tags', 'keep the tags that the input gives, and decide the rest around them');
  defineFilter(command, 'tag');
}

export function defineParse(program: Command): void {
  const command = program.command('parse').description('parse text, one bracketed tree per line');
  command.option('--keep-tags', 'keep the tags that the input gives, and parse around them');
  command.option('--keep-brackets', 'keep the brackets and tags that the input gives, as in: owls (VP hunt mice)');
  command.option('--posteriors', 'add the probability of each labelled span; implies --json');
  defineFilter(command, 'parse');
}

export function defineScore(program: Command): void {
  const description = 'print the base-10 log probability of each sentence, over all analyses';
  defineFilter(program.command('score').description(description), 'score');
}
