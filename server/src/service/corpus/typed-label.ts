import { holds, rangeOnLine, shiftRange } from '../../core/formats/lines';
import { isMostlyTagged } from '../../core/formats/tagged/inline-tokens';
import { looksLikeTag } from '../../core/formats/tagged/tag-sets';
import type { Position, Range } from '../../protocol/text';
import type { DocumentSentence } from '../documents/corpus-reading';
import type { Document } from '../documents/document';
import { findSentence } from '../documents/sentence-at';
import { establishedTags, guessesIn } from '../tagging/draft';

/** A dummy label that every format reads as a tag, and that no corpus contains. */
export const PLACEHOLDER = 'Z\uE000';
/** No reader looks further than this for the end of a sentence. */
const LINES_AHEAD = 1100;

/** A tag or label that is being typed, which may still be empty. */
export interface TypedLabel {
  range: Range;
  /** A space to write after the label, where the following text would otherwise touch it. */
  padding: string;
}

/**
 * Whether the text after the cursor belongs to the tag that is being typed. After `duck/` in pasted text, `.` or `n't`
 * is the next word, and must not be replaced.
 */
function isRestOfTag(document: Document, position: Position, typed: string, rest: string): boolean {
  const sentence = findSentence(document, position);
  const index =
    sentence?.slots?.().findIndex((slot) => slot && holds(shiftRange(slot.range, sentence.blockLine), position)) ?? -1;
  if (index < 0 || sentence!.tags[index] === null) return false;
  if (guessesIn(document, sentence!)?.[index]) return true;
  const isKnown = establishedTags(document).includes(typed + rest);
  const hasLetters = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);
  if (!hasLetters(rest) && hasLetters(sentence!.words[index])) return isKnown && typed !== '';
  return isKnown || (looksLikeTag(typed + rest) && isMostlyTagged(sentence!.tags));
}

export function typedLabel(document: Document, position: Position): TypedLabel | undefined {
  const { name, separator } = document.corpus!.format;
  const [{ line, character }, text = ''] = [position, document.lines[position.line]];
  const isInTree = name === 'trees';
  const isBoundary = (at: number): boolean => (isInTree ? ' \t()' : ` \t${separator ?? ''}`).includes(text.charAt(at));
  let [start, end] = [character, character];
  while (!isBoundary(start - 1)) start--;
  while (!isBoundary(end)) end++;
  const opener = text.charAt(start - 1);
  if (isInTree ? opener !== '(' : separator ? opener !== separator : opener === '') return undefined;
  if (
    separator &&
    end > character &&
    !isRestOfTag(document, position, text.slice(start, character), text.slice(character, end))
  )
    return { range: rangeOnLine(line, start, character), padding: ' ' };
  return { range: rangeOnLine(line, start, end), padding: isInTree && text[end] === '(' ? ' ' : '' };
}

/**
 * Reads the line and its sentences again with a placeholder in place of the typed label. In any format, the result
 * shows which word or phrase the label belongs to.
 */
export function probe(
  { corpus, lines }: Document,
  { range: { start, end }, padding }: TypedLabel,
): { line: string; sentences: DocumentSentence[] } {
  const blockLine = corpus!.blocksOn(start.line)[0].line;
  const typed =
    lines[start.line].slice(0, start.character) + PLACEHOLDER + padding + lines[start.line].slice(end.character);
  // A row of CoNLL-U that is still being typed lacks its last columns.
  const line = typed + '\t_'.repeat(corpus!.format.name === 'conllu' ? Math.max(0, 10 - typed.split('\t').length) : 0);
  const { content } = corpus!.format.read(
    lines.slice(blockLine, start.line + LINES_AHEAD).with(start.line - blockLine, line),
    0,
  );
  return {
    line,
    sentences: content.map((sentence) => ({ ...sentence, range: shiftRange(sentence.range, blockLine), blockLine })),
  };
}
