import type { Sentence } from '../corpus/sentence';
import { formatOfName } from '../formats/detect';
import { splitAtSpaces, Tokenizer } from '../text/tokenizer';
import type { Monitor } from '../util/monitor';
import { sentencesOf, warningOfBroken, type TextSource } from './source';
import { textUnits, type Splitting } from './text-units';

const LINES_PER_REPORT = 500;

/**
 * Returns a warning that a file's tags were dropped, unless its name shows that it is tagged. Phones such as `AH_B`, or
 * pairs of capitals, only look like tagged text.
 */
export function strippingNote({ name, format }: TextSource): string | undefined {
  const isGuess =
    (format.name === 'word-tag' || format.name === 'vertical') &&
    !formatOfName(name) &&
    !/\.(?:iob|conll|vrt|tt)$/i.test(name);
  return isGuess
    ? `${name}: read as ${format.description}, so only its words count; the format “text” overrides that`
    : undefined;
}

/**
 * Yields the sentences of any text: the words of an annotated file, or raw text as `tokenizer` splits it. Their `tags`
 * are empty unless `keepsAnnotation` is set.
 */
export function* wordSentences(
  sources: readonly TextSource[],
  { tokenized, wrapped, keepsAnnotation }: Splitting & { keepsAnnotation?: boolean },
  monitor: Monitor,
  tokenizer = new Tokenizer(new Map()),
): Generator<Sentence> {
  const split = (text: string): Sentence[] =>
    (tokenized ? [splitAtSpaces(text)] : tokenizer.sentences(text)).map((words) => ({ words, tags: [] }));
  function* units(source: TextSource): Generator<[Sentence[], number]> {
    const { name, format, lines } = source;
    if (format.name === 'text')
      for (const [first, last] of textUnits(lines, wrapped))
        yield [split(lines.slice(first, last + 1).join(' ')), last];
    const onBroken = warningOfBroken(name, monitor.warn);
    for (const { isRaw, words, tags, tree, contractions, line } of sentencesOf(source, onBroken))
      yield [
        isRaw
          ? split(words.join(' '))
          : [{ words, contractions, ...(keepsAnnotation ? { tags, tree } : { tags: [] }) }],
        line,
      ];
  }
  let count = 0;
  for (const [index, source] of sources.entries()) {
    const note = strippingNote(source);
    if (note) monitor.warn(note);
    for (const [sentences, line] of units(source)) {
      if (count++ % LINES_PER_REPORT === 0)
        monitor.report({ message: 'Reading', fraction: (index + line / source.lines.length) / sources.length });
      for (const sentence of sentences) if (sentence.words.length > 0) yield sentence;
    }
  }
}
