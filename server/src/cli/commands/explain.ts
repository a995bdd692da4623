import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { refuseToReplace } from '../../core/files/files';
import type { Words } from '../../core/formats/corpus';
import { formatOfName } from '../../core/formats/detect';
import { hasModelExtension } from '../../core/formats/saved/container';
import { isFault, readPartialBrackets } from '../../core/formats/trees/partial-brackets';
import { requireCapability } from '../../core/interfaces/capabilities';
import type { Model } from '../../core/interfaces/model';
import { beside } from '../../core/models/ngram/beside';
import { givenWords } from '../../core/sources/given-brackets';
import { splitAtSpaces } from '../../core/text/tokenizer';
import { UserError } from '../../core/util/errors';
import { FileError } from '../../core/util/file-errors';
import { disk, uriOfPath, writeWhole } from '../../hosts/node/disk';
import type { View } from '../../protocol/views';
import { fileAt, filesOf } from '../input/inputs';
import { addModelOptions, loadModel, type ModelOptions } from '../input/models';
import type { JsonOption } from '../options';
import { viewPage } from '../output/view-page';
import { print, warn } from '../terminal';

interface ExplainOptions extends ModelOptions, JsonOption {
  tokenized?: boolean;
  keepBrackets?: boolean;
  output?: string;
  versus?: string;
  automaton?: boolean;
}

/**
 * Checks the name of the output page. A page with an image's extension would not open, and a mistyped name could
 * overwrite a model or a corpus.
 */
function checkPageName(path: string): void {
  const advice = 'the view is written to a web page, such as view.html';
  const namesData = formatOfName(path) !== undefined || hasModelExtension(path);
  if (namesData && existsSync(path)) throw new FileError(path, advice);
  if (namesData || /\.(?:png|jpe?g|svg|pdf)$/i.test(path)) warn(`${path}: ${advice}`);
}

function bracketedWords(text: string, model: Model, options: ExplainOptions): Words {
  if (model.verb !== 'parse') throw new FileError(options.model, 'only a grammar or a parser can keep brackets');
  const read = readPartialBrackets(text);
  if (isFault(read)) throw new UserError(`At character ${read.offset + 1}: ${read.message}`);
  const { words, tags, brackets } = givenWords(read, model, options);
  return { words, brackets, pins: tags };
}

async function explain(parts: string[], options: ExplainOptions): Promise<void> {
  const [text, { output }] = [parts.join(' '), options];
  if (output !== undefined) {
    await refuseToReplace(disk, fileAt(output), (await filesOf(options.model)).map(uriOfPath));
    checkPageName(output);
  }
  const model = await loadModel(options);
  const split = (sentenceText: string): string[] =>
    options.tokenized ? splitAtSpaces(sentenceText) : model.tokenizer.words(sentenceText);
  const sentence = options.keepBrackets ? bracketedWords(text, model, options) : { words: split(text) };
  if (sentence.words.length === 0) throw new UserError('The sentence is empty.');
  if (/\.\w+$/.test(text) && existsSync(text))
    warn(`${text}: explain takes the sentence itself, so this file is not read`);
  if (options.automaton && !model.draw) throw new FileError(options.model, 'this model is no automaton');
  const explained = (): View => {
    requireCapability(model, 'explain');
    return beside(model.explain(sentence, options), model, split(options.versus ?? ''), options);
  };
  const view = options.automaton ? model.draw!(sentence.words) : explained();
  if (options.versus && view.kind !== 'word-scores')
    warn(`${options.model}: only n-grams set two sentences side by side`);
  if (output !== undefined) writeWhole(output, viewPage({ modelName: basename(options.model), view }));
  if (options.json) return print([JSON.stringify(view)]);
  if (output !== undefined) return warn(`Saved to ${output}.`);
  return print((await import('../output/view-text')).viewLines(view));
}

export function defineExplain(program: Command): void {
  const command = program
    .command('explain')
    .description('show the trellis, the chart, the word scores or the path of one sentence')
    .argument('<sentence...>', 'the sentence')
    .option('--tokenized', 'split the sentence only at spaces and tabs')
    .addOption(
      new Option(
        '--keep-brackets',
        'a parser: keep the brackets and tags that it gives, as in: owls (VP hunt mice)',
      ).conflicts('automaton'),
    )
    .option('--versus <sentence>', 'n-grams: set a second sentence beside it')
    .option('--automaton', 'an .hmm file or a right-linear grammar: show the path through its states')
    .option('-o, --output <page>', 'write one self-contained HTML page')
    .option('--column <column>', 'where the model’s tags are: upos, xpos, or a column number from 1')
    .option('--encoding <name>', 'the encoding of a model that is not in Unicode')
    .option('--json', 'print the tables as one JSON object');
  addModelOptions(command, {});
  command.action(explain);
}
