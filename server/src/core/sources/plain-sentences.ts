import type { Sentence } from '../corpus/sentence';
import { spansOf } from '../corpus/spans';
import { fold, type Tree } from '../corpus/tree';
import { withAllLayers } from '../formats/corpus';
import type { OnBroken } from './left-out';
import { sentencesOf, type TextSource } from './source';
import { findSpanTags } from './span-tags';

/** Has every field of a sentence, so that the compiler asks for one that is added later. */
type EveryField = { [Field in keyof Required<Sentence>]: Sentence[Field] };

const withoutPositions = (tree: Tree): Tree =>
  fold<Tree>(tree, ({ label, kind }, children) => ({ label, kind, children }));

const unlessEmpty = <List extends readonly unknown[]>(list?: List): List | undefined =>
  list?.length ? list : undefined;

/**
 * Yields the sentences of a corpus or treebank with all their layers, as plain data that JSON keeps unchanged. Each has
 * its first line, counted from 1. `isColumnChosen` says that the user named the tag column, so that spans
 * are looked for in no other.
 */
export function* plainSentences(
  source: TextSource,
  { isColumnChosen = false, onBroken }: { isColumnChosen?: boolean; onBroken?: OnBroken } = {},
): Generator<Sentence & { line: number }> {
  const spanTags = findSpanTags(source, isColumnChosen);
  for (const located of sentencesOf(source, onBroken)) {
    const sentence = withAllLayers(located);
    const { id, text, words, tags, isRaw, columns, tree, dependencies, contractions, emptyNodes, comments } = sentence;
    const fields: EveryField = {
      id,
      text,
      words,
      tags,
      isRaw,
      columns,
      tree: tree && withoutPositions(tree),
      dependencies,
      spans: spanTags && unlessEmpty(spansOf(spanTags.tagsOf(sentence))),
      contractions: unlessEmpty(contractions),
      emptyNodes,
      comments,
    };
    const present = Object.entries(fields).filter(([, value]) => value !== undefined);
    yield { line: located.line + 1, words, tags, ...Object.fromEntries(present) };
  }
}
