import { counted } from '../../../protocol/numbers';
import { ROOT } from '../../estimation/smoothing/trie';
import type { Model } from '../../interfaces/model';
import type { TextSource } from '../../sources/source';
import { FileError } from '../../util/file-errors';
import type { Monitor } from '../../util/monitor';
import { BackOffModel, type BackOffTables } from './back-off-model';
import { describeOrder, NgramModel } from './model';
import { readArpa } from './read-arpa';
import { RESERVED_WORDS, UNKNOWN } from './vocabulary';

/** An ARPA file has no counts, so the tokenizer's counts are estimated for a corpus of this size. */
const ASSUMED_TOKENS = 1_000_000;

/** Counts the n-grams that the file lists, and its words without the markers. */
export function arpaSizes({ trie, words, isImplied }: BackOffTables): { ngrams: number; words: number } {
  return {
    ngrams: isImplied!.reduce((sum, implied) => sum - implied, trie.size - 1),
    words: words.size - RESERVED_WORDS.length,
  };
}

/** Reads an ARPA file. It warns of problems, and throws only if the file cannot be used at all. */
export function arpaTables({ name, lines }: TextSource, monitor: Monitor): BackOffTables {
  const { tables, problems } = readArpa(lines, () => monitor.report({ message: 'Reading' }));
  const worst = problems.find(({ severity }) => severity === 'error') ?? problems.at(0);
  const place = `${name}:${(worst?.range.start.line ?? 0) + 1}`;
  if (!tables) throw new FileError(place, worst!.message);
  if (worst) monitor.warn(`${place}: used as written, with ${counted(problems.length, 'problem')}. ${worst.message}`);
  return tables;
}

export function openArpa(source: TextSource, monitor: Monitor): Model {
  const [{ name }, tables] = [source, arpaTables(source, monitor)];
  const { trie, words, order, log10s, isImplied } = tables;
  const model = new BackOffModel(tables);
  if (isImplied![trie.find(ROOT, UNKNOWN)])
    monitor.warn(`${name}: it has no <unk>, so an unknown word has probability zero`);
  if (!model.hasEnd) monitor.warn(`${name}: it has no </s>, so the end of a sentence is not scored`);
  const sizes = arpaSizes(tables);
  return new NgramModel({
    model,
    summary: `${describeOrder(order)}: ${counted(sizes.ngrams, 'n-gram')}, ${counted(sizes.words, 'word form')}`,
    frequencies: () =>
      words.all.map((_, id) => Math.max(1, Math.round(10 ** log10s[trie.find(ROOT, id)] * ASSUMED_TOKENS))),
  });
}
