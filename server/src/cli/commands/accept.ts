import type { Command } from 'commander';
import { listedFor, writeEntries } from '../../core/files/unreviewed-lists';
import { isCorpusFormat } from '../../core/formats/detect';
import { acceptAll } from '../../core/sources/review/unreviewed';
import { asText } from '../../core/sources/source';
import { FileError } from '../../core/util/file-errors';
import { disk, uriOfPath } from '../../hosts/node/disk';
import { counted } from '../../protocol/numbers';
import type { ReadOptions } from '../../protocol/settings';
import { forEachInput } from '../input/inputs';
import { addCommonOptions, type JsonOption } from '../options';
import { print, printable } from '../terminal';

export function defineAccept(program: Command): void {
  const command = program
    .command('accept')
    .description('accept all unreviewed sentences, so that a model’s guesses in them count as gold')
    .argument('<file...>', 'files, folders, globs or named corpora');
  addCommonOptions(command);
  command.action((paths: string[], options: ReadOptions & JsonOption) =>
    forEachInput(paths, options, async (read) => {
      const source = asText(read);
      const { name: file, format } = source;
      if (!isCorpusFormat(format) && paths.includes(file))
        throw new FileError(file, 'it is not a corpus or a treebank');
      if (!isCorpusFormat(format)) return;
      const { count: accepted, entries, adopted } = acceptAll(source, await listedFor(disk, uriOfPath(file)));
      await writeEntries(disk, uriOfPath(file), entries, { adopted });
      await print([
        options.json
          ? JSON.stringify({ file, accepted })
          : `${printable(file)}: accepted ${counted(accepted, 'sentence')}`,
      ]);
    }),
  );
}
