import type { Range } from '../../protocol/text';
import { isPreterminal, walk } from '../corpus/tree';
import type { LocatedTree, LocatedSentence } from './corpus';
import { rangeOnLine, shiftRange, type Lines } from './lines';
import { isMostlyTagged, placedTokens, separatorIndex, splitTags } from './tagged/inline-tokens';
import { looksLikeTag } from './tagged/tag-sets';
import { labelParts, labelRange, type LabelPart } from './trees/labels';

/** A word or a piece of annotation, and where it is written. */
export interface LabelSpan {
  kind: 'word' | 'tag' | 'trace' | LabelPart['kind'];
  text: string;
  range: Range;
  /** For a word or a tag, the index of the word in the sentence. */
  position?: number;
}

function treeSpans(tree: LocatedTree, words: readonly string[], lines: Lines, blockLine: number): LabelSpan[] {
  const spans: LabelSpan[] = [];
  let position = 0;
  walk(tree, undefined, (node) => {
    const range = shiftRange(node.range, blockLine);
    if (node.kind === 'word')
      return void spans.push({ kind: 'word', text: words[position], range, position: position++ });
    if (node.kind === 'silent') return void spans.push({ kind: 'trace', text: node.label, range });
    if (node.label === '') return undefined;
    const labelAt = labelRange({ label: node.label, range }, lines);
    if (isPreterminal(node)) return void spans.push({ kind: 'tag', text: node.label, range: labelAt, position });
    const { line, character } = labelAt.start;
    for (const { kind, text, offset } of labelParts(node.label))
      spans.push({ kind, text, range: rangeOnLine(line, character + offset, character + offset + text.length) });
    return undefined;
  });
  return spans;
}

/** Finds the tags of a `word/TAG` line in a treebank, which has not been parsed yet. */
function unparsedLineTags({ range, words }: LocatedSentence, lines: Lines, blockLine: number): LabelSpan[] {
  const line = blockLine + range.start.line;
  const tokens =
    range.start.line === range.end.line && isMostlyTagged(splitTags(words, '/').tags)
      ? placedTokens(lines[line], line)
      : [];
  return tokens.flatMap(({ text, start }, position): LabelSpan | [] => {
    const cut = separatorIndex(text, '/') + 1;
    const isTag = cut > 0 && looksLikeTag(text.slice(cut));
    return isTag
      ? { kind: 'tag', text: text.slice(cut), range: rangeOnLine(line, start + cut, start + text.length), position }
      : [];
  });
}

/**
 * Lists a sentence's words and labels, in text order within each line. `blockLine` is the line of `lines` that the
 * sentence's ranges count from.
 */
export function labelSpans(sentence: LocatedSentence, lines: Lines, blockLine: number): LabelSpan[] {
  const { tree, words, tags, slots, skipped } = sentence;
  if (tree) return treeSpans(tree, words, lines, blockLine);
  if (sentence.isRaw) return unparsedLineTags(sentence, lines, blockLine);
  return (slots?.() ?? []).flatMap((slot, position) => {
    if (!slot) return [];
    const [tag, range] = [tags[position], shiftRange(slot.range, blockLine)];
    const spans: LabelSpan[] = [
      { kind: 'word', text: words[position], range: shiftRange(slot.word, blockLine), position },
    ];
    if (tag !== null) spans.push({ kind: 'tag', text: tag, range, position });
    // The slot of `JJ|NN` is its first tag.
    const { line, character } = range.end;
    const rest = skipped?.includes('alternativeTags') ? lines[line].slice(character) : '';
    for (const { 1: text, index } of rest.matchAll(/\|([^\s|]+)/gy))
      spans.push({
        kind: 'tag',
        text,
        range: rangeOnLine(line, character + index + 1, character + index + 1 + text.length),
        position,
      });
    return spans.sort((a, b) => a.range.start.character - b.range.start.character);
  });
}
