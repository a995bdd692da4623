import { Argument, type Command } from 'commander';
import { checkTarget } from '../../core/files/files';
import type { TrainingOptions } from '../../core/interfaces/training-options';
import { asCorpus } from '../../core/models/abilities';
import { modelTextOf, textFormats } from '../../core/models/export-model';
import { familiesOf, filesNamedBy, kindNamed, KINDS, takesText } from '../../core/models/kinds';
import { checkExtension, trainToText } from '../../core/models/train';
import { countLeftOut } from '../../core/sources/review/unreviewed';
import { joined } from '../../core/util/joined';
import type { Monitor } from '../../core/util/monitor';
import { complete } from '../../core/util/steps';
import { disk, uriOfPath, writeWhole } from '../../hosts/node/disk';
import type { ReadOptions } from '../../protocol/settings';
import { fileAt, readInputs, withSettings } from '../input/inputs';
import { untilInterrupted } from '../interrupt';
import { addCommonOptions, addJobsOption, addSplittingOptions, type JsonOption } from '../options';
import { monitor, print, warn } from '../terminal';
import { addTrainingOptions, warnOfForeignFlags } from '../training-flags';

interface TrainOptions extends TrainingOptions, ReadOptions, JsonOption {
  output: string;
}

/** Returns a monitor that prints the message of each new curve point permanently, so that logs have it too. */
function curveLoggingMonitor(): Monitor {
  let loggedPoints = 0;
  return {
    warn,
    report(progress) {
      const points = progress.curve?.points.length ?? 0;
      if (points > loggedPoints) warn(progress.message);
      else monitor.report(progress);
      loggedPoints = Math.max(loggedPoints, points);
    },
  };
}

export function defineTrain(program: Command): void {
  const ofText = joined(familiesOf(KINDS.filter(takesText)));
  const extensions = textFormats().map(({ extension }) => `.${extension}`);
  const command = program
    .command('train')
    .description('train a model and save it; a grammar is plain unless --vertical or --horizontal is given')
    .addArgument(new Argument('<kind>', 'what to train').choices(familiesOf(KINDS)))
    .argument('<file...>', `annotated files, folders, globs or named corpora; for ${ofText}, any text`)
    .requiredOption('-o, --output <model>', `a .treellis file, or as text a ${joined(extensions, 'or')} file`);
  addCommonOptions(command);
  addSplittingOptions(command);
  addJobsOption(command, 'auto for a parser; other kinds use 1');
  addTrainingOptions(command, { isTrain: true });
  command.action(async (name: string, paths: string[], options: TrainOptions) => {
    const [{ output }, kind] = [options, kindNamed(name, options.method)];
    const sources = [
      ...(await readInputs(
        paths,
        { ...options, takesText: takesText(kind) },
        { picksColumn: kind.needs.includes('spans') },
      )),
    ];
    const inputs = [...asCorpus(sources).map(({ name }) => name), ...filesNamedBy(options)];
    await checkTarget(disk, fileAt(output), inputs.map(uriOfPath));
    checkExtension(name, output, options);
    const training = { ...withSettings(options, sources[0].name), interruptibly: untilInterrupted };
    const { summary, text } = complete(
      trainToText(name, sources, modelTextOf(output), training, curveLoggingMonitor()),
    );
    writeWhole(output, text);
    warnOfForeignFlags(options, kind);
    const unreviewed = countLeftOut(sources);
    return print([
      options.json ? JSON.stringify({ kind: name, output, summary, unreviewed }) : `${summary}. Saved to ${output}.`,
    ]);
  });
}
