import { comparePositions, type Position, type Range } from '../../protocol/text';
import type { Column, Sentence } from '../corpus/sentence';
import { isPreterminal, walk } from '../corpus/tree';
import { withAllLayers, type LocatedSentence, type LocatedTree } from '../formats/corpus';
import { rangeOnLine, shiftRange, type Lines } from '../formats/lines';
import { sentencesOf, warningOfBroken, type PlacedSentence, type TextSource } from '../sources/source';
import { textUnits, type Splitting } from '../sources/text-units';
import { splitAtSpaces, Tokenizer } from '../text/tokenizer';
import type { Warn } from '../util/monitor';
import { Names } from '../util/names';
import { CONLLU_ATTRIBUTES } from './cql/cql';
import type { Tokens } from './cql/token-matcher';
import { flatten, type FlatTree } from './tregex/flat-tree';

export interface SearchedSentence extends Omit<LocatedSentence, 'range'> {
  /** The line that its ranges count from. */
  blockLine: number;
  /** Returns the range of each word together with its tag. */
  places: () => Range[];
  /** Returns the flattened tree. It is built for the first tree pattern, and kept for later ones. */
  flat?: () => FlatTree<LocatedTree>;
}

function lazily<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Finds the range of each token. The tokens follow one another in the text from `start` on. */
function locate(tokens: readonly string[], lines: Lines, start: Position, lastLine: number): Range[] {
  let { line, character } = start;
  return tokens.map((token) => {
    while (line < lastLine && !lines[line].includes(token, character)) [line, character] = [line + 1, 0];
    const from = Math.max(character, lines[line].indexOf(token, character));
    character = from + token.length;
    return rangeOnLine(line, from, character);
  });
}

function placesOf({ tree, slots }: PlacedSentence): Range[] {
  if (!tree) {
    return slots!().map((slot) => {
      const { word, range } = slot!;
      return comparePositions(word.end, range.end) < 0 ? { start: word.start, end: range.end } : word;
    });
  }
  const places: Range[] = [];
  walk(tree, tree, (node, parent) => {
    if (node.kind === 'word') places.push(isPreterminal(parent) ? parent.range : node.range);
    return node;
  });
  return places;
}

/** The sentences of a corpus, a treebank or plain text. Text that nobody has annotated is split into tokens here. */
export function* searchedSentences(source: TextSource, splitting: Splitting, warn: Warn): Generator<SearchedSentence> {
  const { lines, name, format } = source;
  const [tokenizer, labels] = [new Tokenizer(new Map()), new Names()];
  function* split(text: string, start: Position, lastLine: number): Generator<SearchedSentence> {
    const sentences = splitting.tokenized ? [splitAtSpaces(text)] : tokenizer.writtenSentences(text);
    const all = lazily(() => locate(sentences.flat(), lines, start, lastLine));
    let count = 0;
    for (const words of sentences) {
      const first = count;
      count += words.length;
      const places = (): Range[] =>
        all()
          .slice(first, first + words.length)
          .map((range) => shiftRange(range, -start.line));
      if (words.length > 0) yield { words, tags: words.map(() => null), blockLine: start.line, places };
    }
  }

  if (format.name === 'text') {
    for (const [first, last] of textUnits(lines, splitting.wrapped))
      yield* split(lines.slice(first, last + 1).join(' '), { line: first, character: 0 }, last);
  }
  for (const sentence of sentencesOf(source, warningOfBroken(name, warn))) {
    const { words, tags, blockLine, slots, moreLayers, tree, isRaw } = sentence;
    const { start, end } = shiftRange(sentence.range, blockLine);
    const flat = tree && lazily(() => flatten(tree, labels));
    if (isRaw) yield* split(words.join(' '), start, end.line);
    else yield { words, tags, blockLine, slots, moreLayers, tree, flat, places: () => placesOf(sentence) };
  }
}

/** Returns a sentence's words and tags, and the columns that `attributes` names. An empty cell is `_`, as written. */
export function tokensOf(sentence: SearchedSentence, attributes: ReadonlySet<string>): Tokens {
  const tokens: Record<string, Column> & Tokens = { word: sentence.words, tag: sentence.tags };
  let layered: Sentence | undefined;
  for (const attribute of attributes) {
    const columnIn = CONLLU_ATTRIBUTES.get(attribute);
    if (!columnIn) continue;
    const column = columnIn((layered ??= withAllLayers(sentence)));
    // Raw text has no cells at all.
    tokens[attribute] = sentence.words.map((_, at) => column?.[at] ?? (sentence.moreLayers ? '_' : ''));
  }
  return tokens;
}
