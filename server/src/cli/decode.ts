import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { NO_TREE } from '../formats/trees/write-trees';
import { FileError } from '../jobs/files';
import type { Decoded } from '../jobs/model';
import type { Verb } from '../protocol/requests';
import { printEachSentence } from './each-sentence';
import {
  addCommonOptions,
  addModelOptions,
  loadModel,
  wholeNumber,
  type JsonOption,
  type ModelOptions,
} from './options';
import { warn } from './terminal';
import { addTextOptions, type InputSentence, type TextOptions } from './text-input';

/** More would delay the output, and fewer would leave threads waiting for the last long sentence. */
const SENTENCES_PER_THREAD = 128;

/** `withoutResult` is the line for a sentence that the model cannot annotate, so that lines stay aligned. */
function defineDecoder(command: Command, verb: Verb, withoutResult: (words: string[]) => string): void {
  const analyses = verb === 'tag' ? 'paths' : 'trees';
  command.option(
    '--best <k>',
    `list the k likeliest ${analyses}, each after its base-10 log probability`,
    wholeNumber(1, 10_000),
  );
  addTextOptions(command);
  addCommonOptions(command);
  addModelOptions(command, { verb });
  command.action((file: string | undefined, options: ModelOptions & TextOptions & JsonOption) => {
    const model = loadModel(options, verb);
    const withDetails = options.json === true || options.posteriors === true;
    function lineFor(sentence: InputSentence, decoded: Decoded): string {
      if (decoded.problem) warn(`${sentence.file}:${sentence.line}: ${decoded.problem}`);
      const { output, ranked } = decoded;
      if (options.best && output !== null && !ranked)
        throw new FileError(options.model, 'this model does not rank its analyses');
      const best =
        options.best &&
        (ranked ?? []).map(({ output: tree, tags, log10 }) => (tags ? { tags, log10 } : { tree, log10 }));
      if (withDetails) return JSON.stringify({ ...decoded.details(), best });
      if (!options.best) return output ?? withoutResult(sentence.words);
      // A blank line ends each sentence's list.
      return `${(ranked ?? []).map((path) => `${path.log10!.toFixed(6)}\t${path.output}\n`).join('')}`;
    }
    return printEachSentence(file, model, options, function* (batch) {
      const size = model.decodeAll ? SENTENCES_PER_THREAD * (options.jobs ?? availableParallelism()) : 1;
      for (let start = 0; start < batch.length; start += size) {
        const sentences = batch.slice(start, start + size);
        const results = model.decodeAll?.(sentences, { ...options, withDetails }) ?? [
          model.decode!(sentences[0], options),
        ];
        yield* sentences.map((sentence, at) => lineFor(sentence, results[at]));
      }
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
  command.option('--keep-brackets', 'keep the brackets and tags that the input gives, as in: owls (VP hunt mice)');
  command.option('--posteriors', 'add the probability of each labelled span; implies --json');
  defineDecoder(command, 'parse', () => NO_TREE);
}
