import { conflictsIn } from '../../protocol/conflicts';
import { isWrapperLabel } from '../corpus/clean-trees';
import { bracketsOf, type GivenBracket } from '../corpus/tree';
import { readBlocks } from '../formats/blocks';
import type { Words } from '../formats/corpus';
import { isCorpusFormat } from '../formats/detect';
import { positionAfter } from '../formats/lines';
import { isMergeConflict } from '../formats/merge-conflicts';
import { givenTags } from '../formats/tagged/inline-tokens';
import { isTreebankComment } from '../formats/trees/outside-trees';
import { isFault, isFullTree, readPartialBrackets, type PartialBrackets } from '../formats/trees/partial-brackets';
import { TREES } from '../formats/trees/read-trees';
import { BRACKET_NAMES, unescapeSlashes } from '../text/spelling';
import type { Warn } from '../util/monitor';
import { leftOutConflict } from './left-out';
import { sentencesOf, warningOfBroken, type TextSource } from './source';
import { textUnits, type Splitting } from './text-units';
import type { Vocabulary } from './vocabulary';

const BRACKET_WORDS = new Set(BRACKET_NAMES.values());

/** A sentence with its given brackets. If they could not be read, it has no words and `fault` is a located message. */
export type BracketedSentence = Words & { fault?: string };

/**
 * Reads the words, tags and brackets that the user gave. `(X word)` is a tag if the model has the tag X, and otherwise
 * a phrase. A token with a tag is one word.
 */
export function givenWords(
  { tokens, brackets: written }: PartialBrackets,
  model: Vocabulary,
  { tokenized }: Splitting = {},
): Required<Pick<Words, 'words' | 'tags' | 'brackets'>> {
  const alone = new Map<number, GivenBracket>();
  for (const bracket of written) if (bracket.end === bracket.start + 1) alone.set(bracket.start, bracket);
  const tagBrackets = new Set([...alone.values()].filter(({ label }) => label !== undefined && model.knowsTag(label)));
  // Each token is judged separately, so that `and/or` stays a word however many of its neighbours have tags.
  const split = tokens.map((token, at) => {
    const wordBracket = alone.get(at);
    if (wordBracket && tagBrackets.has(wordBracket))
      return { words: [unescapeSlashes(token)], tag: wordBracket.label! };
    const { words, tags } = givenTags([token, ''], '/', (tag) => model.knowsTag(tag));
    const isWhole = tags[0] !== null || wordBracket !== undefined || tokenized === true || BRACKET_WORDS.has(token);
    return { words: isWhole ? [unescapeSlashes(words[0])] : model.tokenizer.words(words[0]), tag: tags[0] };
  });
  const starts = [0];
  for (const { words } of split) starts.push(starts[starts.length - 1] + words.length);
  return {
    words: split.flatMap(({ words }) => words),
    tags: split.flatMap(({ words, tag }) => words.map(() => tag)),
    brackets: written
      .filter((bracket) => !tagBrackets.has(bracket) && starts[bracket.start] < starts[bracket.end])
      .map((bracket) => ({ ...bracket, start: starts[bracket.start], end: starts[bracket.end] })),
  };
}

/** Reads text that starts on `line`, counted from 1. Text with any bracket or tag is one sentence. */
export function bracketedText(
  text: string,
  { file, line }: { file: string; line: number },
  model: Vocabulary,
  options: Splitting,
): BracketedSentence[] {
  const read = readPartialBrackets(text);
  if (isFault(read)) {
    const at = positionAfter({ line, character: 0 }, text.slice(0, read.offset));
    return [{ words: [], fault: `${file}:${at.line}:${at.character + 1}: ${read.message}` }];
  }
  const given = givenWords(read, model, options);
  if (given.words.length === 0) return [];
  const isPlain = !text.includes('(') && given.tags.every((tag) => tag === null);
  return isPlain && !options.tokenized ? model.tokenizer.sentences(text).map((words) => ({ words })) : [given];
}

/** Yields the sentences of any file with the brackets and tags that it gives, each with its line, counted from 1. */
export function* bracketedSentences(
  source: TextSource,
  model: Vocabulary,
  options: Splitting,
  warn: Warn,
  linesBefore = 0,
): Generator<BracketedSentence & { line: number }> {
  const { name: file, format, lines } = source;
  function fromLines(first: number, count: number): (BracketedSentence & { line: number })[] {
    const place = { file, line: linesBefore + first + 1 };
    const text = lines.slice(first, first + count).join('\n');
    return bracketedText(text, place, model, options).map((sentence) => ({ ...sentence, line: place.line }));
  }

  if (format.name === 'trees') {
    for (const { line, lineCount, content, problems } of readBlocks(TREES.read, lines)) {
      const conflicts = problems.filter(isMergeConflict);
      for (const { range } of conflicts) warn(leftOutConflict(file, linesBefore + line + range.start.line));
      if (conflicts.length > 0) continue;
      // In `( the owl )` the space leaves the bracket without a label, where a treebank's reader would find one.
      const areFull =
        content.every(({ tree }) => tree && isFullTree(tree)) &&
        !problems.some(({ severity }) => severity === 'error') &&
        !/\(\s+[^\s(]/.test(lines.slice(line, line + lineCount).join('\n'));
      if (!areFull && !isTreebankComment(lines[line])) yield* fromLines(line, lineCount);
      for (const { words, tags, tree, range } of areFull ? content : []) {
        if (words.length === 0) continue;
        const brackets = bracketsOf(tree!).slice(isWrapperLabel(tree!.label) ? 1 : 0);
        yield { words, tags, brackets, line: linesBefore + line + range.start.line + 1 };
      }
    }
  } else if (isCorpusFormat(format) && !hasBracketsInline(source)) {
    const onBroken = warningOfBroken(file, warn, linesBefore);
    for (const { words, tags, isRaw, line } of sentencesOf(source, onBroken))
      if (words.length > 0) yield* isRaw ? fromLines(line, 1) : [{ words, tags, line: linesBefore + line + 1 }];
  } else {
    for (const { first } of conflictsIn(lines)) warn(leftOutConflict(file, linesBefore + first));
    for (const [first, last] of textUnits(lines, options.wrapped)) yield* fromLines(first, last + 1 - first);
  }
}

/** Detects partly bracketed text that was read as a tagged corpus because many of its words have tags. */
function hasBracketsInline({ format, lines }: TextSource): boolean {
  return format.name === 'word-tag' && lines.some((line) => /(?:^|\s)\([^\s/]*\s/.test(line));
}
