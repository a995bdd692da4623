import { isCorpusFormat } from '../../formats/detect';
import { shiftRange } from '../../formats/lines';
import { PENN_TAGS } from '../../formats/tagged/tag-sets';
import { writeAtom } from '../../formats/trees/write-trees';
import type { TextSource } from '../../sources/source';
import { FileError } from '../../util/file-errors';
import type { Warn } from '../../util/monitor';
import { LabelSet } from '../new-labels';
import { tokensOf, type SearchedSentence } from '../sentences';
import { addressable } from '../splices';
import type { Rewritten } from '../tregex/rewrite-trees';
import type { Retagging } from './read-retag';
import { TokenMatcher, type TokenMatch, type TokenQuery } from './token-matcher';

function tokensNamed(matches: readonly TokenMatch[], name: string | undefined): Set<number> {
  const indices = new Set<number>();
  // Matches overlap and share their tails, which are visited once.
  const seen = new Set<unknown>();
  let covered = 0;
  for (const { start, end, named } of matches) {
    if (name === undefined) for (covered = Math.max(covered, start); covered < end;) indices.add(covered++);
    for (let token = named; name !== undefined && token && !seen.has(token); token = token.next) {
      seen.add(token);
      if (token.names.includes(name)) indices.add(token.index);
    }
  }
  return indices;
}

/** Retags the matched tokens. All matches are found before any tag changes, and each retagging changes a token once. */
export function retag(
  source: TextSource,
  sentences: Iterable<SearchedSentence>,
  { query, retaggings }: { query: TokenQuery; retaggings: readonly Retagging[] },
  warn: Warn,
): Rewritten {
  const { format, name } = source;
  const [document, matcher] = [addressable(source.text), new TokenMatcher(query)];
  const separator = isCorpusFormat(format) ? format.separator : undefined;
  const result: Rewritten = { splices: [], count: 0, written: new LabelSet() };
  for (const sentence of sentences) {
    const matches = matcher.matches(tokensOf(sentence, query.attributes));
    const tags = [...sentence.tags];
    for (const { name: tokenName, newTag } of retaggings)
      for (const index of tokensNamed(matches, tokenName)) tags[index] = newTag(tags[index] ?? '') || tags[index];
    const slots = sentence.slots?.() ?? [];
    tags.forEach((tag, index) => {
      if (tag === null || tag === sentence.tags[index]) return;
      const slot = slots.at(index);
      if (!slot) {
        const line = sentence.blockLine + sentence.places()[index].start.line;
        return warn(`${name}:${line + 1}: left as it is: “${sentence.words[index]}” has no place for a tag`);
      }
      if (separator && tag !== separator && tag.includes(separator))
        throw new FileError(name, `“${separator}” parts its words from their tags, so “${tag}” cannot be a tag`);
      const { start, end } = shiftRange(slot.range, sentence.blockLine);
      // `JJ|NN` reads as its first part only while both are Penn's tags.
      if (separator === '/' && source.lines[end.line][end.character] === '|' && !PENN_TAGS.has(tag))
        return warn(`${name}:${end.line + 1}: left as it is: “${sentence.words[index]}” has alternative tags`);
      const text = slot.prefix + (sentence.tree ? writeAtom(tag) : tag) + (slot.suffix ?? '');
      result.splices.push({ start: document.offsetAt(start), end: document.offsetAt(end), text });
      result.count++;
      result.written.tags.add(tag);
    });
  }
  return result;
}
