import type { AnchoredSuspect } from '../../core/audit/suspects';
import { saveDismissal } from '../../core/files/dismissal-files';
import { applyEdits } from '../../core/formats/lines';
import { asText, readSourceFile } from '../../core/sources/source';
import { UserError } from '../../core/util/errors';
import { FileError } from '../../core/util/file-errors';
import { disk, readBytes, uriOfPath } from '../../hosts/node/disk';
import { describeFix } from '../../protocol/audit';
import type { ReadOptions } from '../../protocol/settings';
import { excerptOf, FileAudit, type Entry } from '../../service/audit/file-audit';
import { Document } from '../../service/documents/document';
import { optionsFor, projectOf } from '../input/inputs';
import { suspectLines } from '../output/audit-text';
import { rewriteSource } from '../rewrite-source';
import { COULD_NOT_RUN, paint, print, warn } from '../terminal';

type Answer = 'accept' | 'dismiss' | 'skip' | 'quit';

/** In raw mode, Ctrl+C and Ctrl+D arrive as characters. */
const ANSWERS: Partial<Record<string, Answer>> = {
  a: 'accept',
  d: 'dismiss',
  s: 'skip',
  q: 'quit',
  '\x03': 'quit',
  '\x04': 'quit',
};

async function* answers(): AsyncGenerator<Answer, void> {
  const { stdin } = process;
  if (stdin.isTTY) stdin.setRawMode(true);
  try {
    for await (const chunk of stdin.setEncoding('utf8').iterator({ destroyOnReturn: false }) as AsyncIterable<string>) {
      // An arrow key's escape sequence ends in A or D, and pasted text is not an answer, so both are ignored.
      if (stdin.isTTY && chunk.length > 1) continue;
      for (const key of chunk) if (ANSWERS[key.toLowerCase()]) yield ANSWERS[key.toLowerCase()]!;
    }
  } finally {
    if (stdin.isTTY) stdin.setRawMode(false);
    stdin.destroy();
  }
}

/** Applies a suggestion. It reads the file again, since the user may have edited it while the question was open. */
function accept(entry: Entry, entries: readonly Entry[], flags: ReadOptions): void {
  const { file } = entry.suspect;
  const options = optionsFor(file, flags);
  const source = asText(readSourceFile({ name: file, bytes: () => readBytes(file), options }));
  const document = new Document(file, 0, source.text);
  document.setOptions(options);
  const edits = new FileAudit(entries.filter(({ suspect }) => suspect.file === file)).accept(document, entry);
  rewriteSource(source, applyEdits(source.text, edits), warn);
}

/** Asks the user about each suspect. Each answer is saved at once, so stopping at any point loses nothing. */
export async function review(suspects: readonly AnchoredSuspect[], flags: ReadOptions): Promise<void> {
  const entries = suspects.map((anchored, index) => ({ ...anchored, name: { audit: 0, index }, isDismissed: false }));
  const done = { accept: 0, dismiss: 0, skip: 0 };
  const keys = answers();
  for (const [index, entry] of entries.entries()) {
    const { suspect, key } = entry;
    const question = `${index + 1}/${entries.length}  a: ${describeFix(suspect)}  d: Dismiss  s: Skip  q: Quit`;
    await print([...suspectLines(suspect), paint('bold', question), '']);
    const answer = (await keys.next()).value ?? 'quit';
    if (answer === 'quit') break;
    try {
      if (answer === 'accept') accept(entry, entries, flags);
      if (answer === 'dismiss')
        await saveDismissal(disk, uriOfPath(suspect.file), projectOf(suspect.file).root, {
          key,
          excerpt: excerptOf(entry),
        });
      done[answer]++;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      warn(`treellis: ${error instanceof FileError ? '' : `${suspect.file}:${suspect.line}: `}${error.message}`);
      process.exitCode = COULD_NOT_RUN;
    }
  }
  await keys.return();
  warn(`${done.accept} accepted, ${done.dismiss} dismissed, ${done.skip} skipped.`);
}
