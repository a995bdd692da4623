import { basename } from 'node:path';
import type { Command } from 'commander';
import { FileError, refuseToReplace, writeWhole } from '../../jobs/files/files';
import { beside } from '../../jobs/ngram/beside';
import { UserError } from '../../models/errors';
import { splitAtSpaces } from '../../models/text/tokenizer';
import { filesOf } from '../input/inputs';
import { addModelOptions, loadModel, type ModelOptions } from '../input/models';
import type { JsonOption } from '../options';
import { viewPage } from '../output/view-page';
import { print, warn } from '../terminal';

interface ExplainOptions extends ModelOptions, JsonOption {
  tokenized?: boolean;
  output?: string;
  versus?: string;
  automaton?: boolean;
}

export function defineExplain(program: Command): void {
  const command = program
    .command('explain')
    .description('show the trellis, the chart, the word scores or the path of one sentence')
    .argument('<sentence...>', 'the sentence')
    .option('--tokenized', 'split the sentence only at spaces and tabs')
    .option('--versus <sentence>', 'n-grams: set a second sentence beside it')
    .option('--automaton', 'an .hmm file or a right-linear grammar: show the path through its states')
    .option('-o, --output <page>', 'write one self-contained HTML page')
    .option('--column <column>', 'where the model’s tags are: upos, xpos, or a column number from 1')
    .option('--encoding <name>', 'the encoding of a model that is not in Unicode')
    .option('--json', 'print the tables as one JSON object');
  addModelOptions(command, {});
  command.action(async (parts: string[], options: ExplainOptions) => {
    const { output } = options;
    if (output !== undefined) refuseToReplace(output, filesOf(options.model));
    const model = loadModel(options);
    const split = (text: string): string[] => (options.tokenized ? splitAtSpaces(text) : model.tokenizer.words(text));
    const words = split(parts.join(' '));
    if (words.length === 0) throw new UserError('The sentence is empty.');
    if (options.automaton && !model.draw) throw new FileError(options.model, 'this model is no automaton');
    const view = options.automaton
      ? model.draw!(words)
      : beside(model.explain({ words }, options), model, split(options.versus ?? ''), options);
    if (options.versus && view.kind !== 'word-scores')
      warn(`${options.model}: only n-grams set two sentences side by side`);
    if (output !== undefined) writeWhole(output, viewPage({ modelName: basename(options.model), view }));
    if (options.json) await print([JSON.stringify(view)]);
    else if (output === undefined) await print((await import('../output/view-text')).viewLines(view));
  });
}
