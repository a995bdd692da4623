import type { Command } from 'commander';
import type { Sample } from '../../core/interfaces/model';
import { samples } from '../../core/reports/samples';
import { naming } from '../../core/util/file-errors';
import { counted } from '../../protocol/numbers';
import { addModelOptions, loadModel, type ModelOptions } from '../input/models';
import { addCommonOptions, addSplittingOptions, wholeNumber, type JsonOption } from '../options';
import { print, warn } from '../terminal';

const LINES_PER_WRITE = 200;

interface SampleOptions extends ModelOptions, JsonOption {
  count: number;
  seed: number;
  length?: number;
  states?: boolean;
}

function describe({ words, tags, isCut }: Sample, { json, states }: SampleOptions): string {
  if (json) return JSON.stringify({ words, tags, cut: isCut });
  return words.map((word, at) => (states && tags ? `${word}/${tags[at]}` : word)).join(' ');
}

export function defineSample(program: Command): void {
  const command = program
    .command('sample')
    .description('print random sentences of a model')
    .option('-n, --count <n>', 'how many', wholeNumber(0, 1e9), 10)
    .option('--seed <s>', 'the same seed gives the same sentences', wholeNumber(0, 2 ** 32 - 1), 1)
    .option(
      '--length <n>',
      'the most words; just that many from a model that never stops (default there: 20)',
      wholeNumber(1, 1e7),
    )
    .option('--states', 'a hidden Markov model or a tagger: write each word as word/STATE');
  addCommonOptions(command);
  addSplittingOptions(command);
  addModelOptions(command, {});
  command.action(async (options: SampleOptions) => {
    const model = await loadModel(options);
    const lines: string[] = [];
    let cut = 0;
    try {
      for (const sample of samples(model, options)) {
        cut += Number(sample.isCut);
        if (lines.push(describe(sample, options)) === LINES_PER_WRITE) await print(lines.splice(0));
      }
    } catch (error) {
      throw naming(options.model, error);
    }
    await print(lines);
    if (cut > 0 && options.length === undefined)
      warn(`${options.model}: ${counted(cut, 'sample')} had not ended at the limit, and stop there`);
  });
}
