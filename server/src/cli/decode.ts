import type { Command } from 'commander';
import { NO_TREE } from '../formats/trees/write-trees';
import type { Verb } from '../protocol/requests';
import { printEachSentence } from './each-sentence';
import { addCommonOptions, addModelOptions, loadModel, type JsonOption, type ModelOptions } from './options';
import { warn } from './terminal';
import { addTextOptions, type TextOptions } from './text-input';

/** `withoutResult` is the line for a sentence that the model cannot annotate, so that lines stay aligned. */
function defineDecoder(command: Command, verb: Verb, withoutResult: (words: string[]) => string): void {
  addTextOptions(command);
  addCommonOptions(command);
  addModelOptions(command, { verb });
  command.action((file: string | undefined, options: ModelOptions & TextOptions & JsonOption) => {
    const model = loadModel(options, verb);
    return printEachSentence(file, model, options, (sentence) => {
      const decoded = model.decode!(sentence, options);
      if (decoded.problem) warn(`${sentence.file}:${sentence.line}: ${decoded.problem}`);
      return options.json ? JSON.stringify(decoded.details()) : (decoded.output ?? withoutResult(sentence.words));
    });
  });
}

export function defineTag(program: Command): void {
  const command = program.command('tag').description('tag text, one word/TAG line per sentence');
  command.option('--keep-tags', 'keep the tags that the input gives, and decide the rest around them');
  defineDecoder(command, 'tag', (words) => words.join(' '));
}

export function defineParse(program: Command): void {
  const command = program.command('parse').description('parse text, one bracketed tree per line');
  command.option('--keep-tags', 'keep the tags that the input gives, and parse around them');
  defineDecoder(command, 'parse', () => NO_TREE);
}
