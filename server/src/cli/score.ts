import type { Command } from 'commander';
import { printEachSentence } from './each-sentence';
import { addCommonOptions, addModelOptions, loadModel, type JsonOption, type ModelOptions } from './options';
import { warn } from './terminal';
import { addTextOptions, type TextOptions } from './text-input';

export function defineScore(program: Command): void {
  const command = program
    .command('score')
    .description('print the base-10 log probability of each sentence, over all analyses');
  addTextOptions(command);
  addCommonOptions(command);
  addModelOptions(command, {});
  command.action((file: string | undefined, options: ModelOptions & TextOptions & JsonOption) => {
    const model = loadModel(options);
    return printEachSentence(file, model, options, function* (batch) {
      for (const { words, file: name, line } of batch) {
        const scored = model.score({ words }, options);
        if (scored.error) warn(`${name}:${line}: ${scored.error}`);
        yield options.json
          ? JSON.stringify({ words, ...scored })
          : `${scored.error ? '?' : (scored.log10?.toFixed(6) ?? '-inf')}\t${words.join(' ')}`;
      }
    });
  });
}
