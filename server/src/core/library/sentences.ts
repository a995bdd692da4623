import type { ReadOptions } from '../../protocol/settings';
import type { Sentence } from '../corpus/sentence';
import { plainSentences } from '../sources/plain-sentences';
import { warningOfBroken, type TextSource } from '../sources/source';
import { textUnits } from '../sources/text-units';
import { splitAtSpaces, Tokenizer } from '../text/tokenizer';
import type { Warn } from '../util/monitor';
import type { CorpusSentence, TextOptions } from './types';

/** Splits one unit of plain text, such as a line, into sentences without tags. */
function split(text: string, { tokenized }: TextOptions, tokenizer: Tokenizer): Sentence[] {
  const sentences = tokenized ? [splitAtSpaces(text)] : tokenizer.sentences(text);
  return sentences.filter((words) => words.length > 0).map((words) => ({ words, tags: words.map(() => null) }));
}

/** Returns the sentences of a corpus, a treebank or plain text. Only plain text is split by the `tokenizer`. */
export function corpusSentences(
  source: TextSource,
  options: ReadOptions & TextOptions,
  warn: Warn,
  tokenizer = new Tokenizer(new Map()),
): CorpusSentence[] {
  const { name: file, lines, format } = source;
  const reading = { isColumnChosen: options.column !== undefined, onBroken: warningOfBroken(file, warn) };
  const annotated = Array.from(plainSentences(source, reading), (sentence) => ({ file, ...sentence }));
  if (format.name !== 'text') return annotated;
  return [...textUnits(lines, options.wrapped)].flatMap(([first, last]) =>
    split(lines.slice(first, last + 1).join(' '), options, tokenizer).map((each) => ({
      file,
      line: first + 1,
      ...each,
    })),
  );
}
