import type { LabelSpan } from '../../core/formats/label-spans';
import { holds, rangeAt, shiftRange } from '../../core/formats/lines';
import { excerpt } from '../../core/util/excerpt';
import { counted } from '../../protocol/numbers';
import { comparePositions, type Range } from '../../protocol/text';
import type { Document } from '../documents/document';
import { findSentence, treeOf } from '../documents/sentence-at';
import type { Colour, Fold, OutlineEntry, Query } from '../language';
import { nearest } from '../nearest';
import { spanAt, spansOn } from './span-at';

/** The outline is limited, because an editor asks for it after every edit. */
const MAX_OUTLINED = 20_000;
/** Nodes inside trees are folded only this near the cursor, because those trees must be read again. */
const LINES_FOLDED_INSIDE = 1000;

export function enclosing({ document, position }: Query): Range[] {
  const sentence = findSentence(document, position);
  if (!sentence || !holds(sentence.range, position)) return [];
  const atCursor = spanAt(document, position);
  const tree = treeOf(sentence);
  const ranges = atCursor ? [atCursor.range] : [];
  if (tree) {
    for (
      let at = tree.findLastIndex(({ range }) => holds(range!, atCursor?.range.start ?? position));
      at >= 0;
      at = tree[at].parent
    )
      ranges.push(tree[at].range!);
    return ranges;
  }
  const token = spansOn(document, position.line).filter(
    (span) => span.position === atCursor?.position && holds(sentence.range, span.range.start),
  );
  if (token.length > 0) ranges.push({ start: token[0].range.start, end: token[token.length - 1].range.end });
  return [...ranges, sentence.range];
}

export function outline({ corpus }: Document): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  for (const { line, content } of corpus!.blocks) {
    for (const { words, tags, range: rangeInBlock } of content.summaries) {
      if (entries.length === MAX_OUTLINED) return entries;
      const range = shiftRange(rangeInBlock, line);
      const detail = `${entries.length + 1} · ${tags.includes(null) ? 'unfinished' : counted(words.length, 'word')}`;
      entries.push({
        name: excerpt(words, 15).trim() || '(no words)',
        detail,
        kind: 'sentence',
        range,
        nameRange: rangeAt(range.start),
      });
    }
  }
  return entries;
}

export function folds({ document: { corpus }, position }: Query, maxCount: number): Fold[] {
  const near =
    corpus!.format.name === 'trees'
      ? corpus!.sentencesOn(position.line - LINES_FOLDED_INSIDE, position.line + LINES_FOLDED_INSIDE)
      : [];
  const long = corpus!.blocks.filter(({ lineCount, content }) => lineCount > 1 && content.summaries.length > 0);
  const current = long.findLastIndex(({ line }) => line <= position.line);
  const ranges = [
    ...long
      .slice(Math.max(0, current - maxCount), current + maxCount + 1)
      .flatMap(({ line, content }) => content.summaries.map(({ range }) => shiftRange(range, line))),
    ...near.flatMap((sentence) => treeOf(sentence) ?? []).map(({ range }) => range!),
  ];
  // Of the nodes that open on one line, an editor can fold only one: the outermost.
  const lastOf = new Map<number, number>();
  for (const { start, end } of ranges)
    if (end.line > (lastOf.get(start.line) ?? start.line)) lastOf.set(start.line, end.line);
  const all = [...lastOf].map(([first, last]) => ({ first, last }));
  return nearest(all, maxCount, position.line, ({ first }) => first).toSorted((a, b) => a.first - b.first);
}

const COLOURS: Readonly<Record<LabelSpan['kind'], Colour['kind']>> = {
  word: 'variable',
  tag: 'type',
  category: 'keyword',
  function: 'modifier',
  index: 'modifier',
  trace: 'string',
};

export function colours(document: Document, firstLine: number, lastLine: number): Colour[] {
  return spansOn(document, firstLine, lastLine)
    .map(({ range, kind }) => ({ range, kind: COLOURS[kind] }))
    .sort((a, b) => comparePositions(a.range.start, b.range.start));
}
