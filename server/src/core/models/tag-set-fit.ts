import { bareLabel, cleanTree, isWrapperLabel } from '../corpus/clean-trees';
import type { Sentence } from '../corpus/sentence';
import { isSpanCorpus } from '../corpus/span-corpus';
import { readSpanTag } from '../corpus/spans';
import { tagSetMismatch, type LabelSets, type TagSetMismatch } from '../corpus/tag-set-match';
import { isPreterminal, walk } from '../corpus/tree';
import { ANY_LABEL } from '../formats/trees/partial-brackets';
import type { Model } from '../interfaces/model';
import { sentencesOf, type TextSource } from '../sources/source';
import { findSpanTags, sampleTags } from '../sources/span-tags';
import { sampleTagColumns, withTagColumn } from '../sources/tag-columns';
import { increment } from '../util/names';
import { findKind } from './kinds';

/** This many tagged tokens are enough to show a file's tag set. */
const SAMPLE_TOKENS = 10_000;
/** A column fits only if the other side knows more than this share of its tokens. */
const MIN_KNOWN_SHARE = 0.5;

/** How often each tag and each phrase label occurs. */
export interface LabelCounts {
  tags: Map<string, number>;
  phrases?: Map<string, number>;
}

/** Counts the labels of the opening sentences, without traces, metadata or the function tags of phrases. */
export function sampleLabels(sentences: Iterable<Pick<Sentence, 'tags' | 'tree'>>): Required<LabelCounts> {
  const [tags, phrases] = [new Map<string, number>(), new Map<string, number>()];
  let tokens = 0;
  for (const sentence of sentences) {
    const given = sentence.tags.filter((tag) => tag !== null);
    for (const tag of given) increment(tags, tag);
    const tree = sentence.tree && cleanTree(sentence.tree);
    if (tree) {
      walk(tree, undefined, (node) => {
        if (node.kind === 'phrase' && !isPreterminal(node) && !isWrapperLabel(node.label) && node.label !== ANY_LABEL)
          increment(phrases, node.label);
        return undefined;
      });
    }
    if ((tokens += given.length) > SAMPLE_TOKENS) break;
  }
  return { tags, phrases };
}

/** Reduces span tags to their labels for comparison. Every span tag set has `O`, and all schemes are scored alike. */
function comparable(tags: readonly string[], counts: Map<string, number>): [Set<string>, Map<string, number>] {
  const isPlaced = (tag: string): boolean => readSpanTag(tag)?.isBare === false;
  if (!isSpanCorpus(counts) || !(tags.some(isPlaced) || tags.includes('O'))) return [new Set(tags), counts];
  const labels = new Map<string, number>();
  for (const [tag, count] of counts) {
    const label = readSpanTag(tag)?.label;
    if (label) increment(labels, label, count);
  }
  return [new Set(tags.flatMap((tag) => readSpanTag(tag)?.label || [])), labels];
}

/** Describes how a model's tags, or else its phrase labels, differ from those that were counted in a file. */
export function labelMismatch({ tags, phrases = [] }: LabelSets, counts: LabelCounts): TagSetMismatch | undefined {
  const categories = phrases.map(bareLabel).filter((label) => !isWrapperLabel(label));
  // In partly bracketed text, such as `(NP the owls) hunt`, a word may stand right under a phrase.
  const isTag = (label: string): boolean =>
    tags.includes(label) || (label !== ANY_LABEL && !categories.includes(bareLabel(label)));
  const tagCounts = new Map([...counts.tags].filter(([tag]) => categories.length === 0 || isTag(tag)));
  return (
    tagSetMismatch(...comparable(tags, tagCounts)) ??
    (counts.phrases && tagSetMismatch(categories, counts.phrases, 'label'))
  );
}

/** A column of a file, and the file as read from that column. */
export interface TagColumn {
  name: string;
  source: TextSource;
}

/** Finds the column of a file whose tags best match `tags`, if any column is in that tag set. */
export function columnThatFits(file: TextSource, tags: readonly string[]): TagColumn | undefined {
  let best: string | undefined;
  let bestShare = MIN_KNOWN_SHARE;
  for (const [name, sample] of sampleTagColumns(file, SAMPLE_TOKENS)) {
    const [known, counts] = comparable(tags, sample);
    let [tokens, knownTokens] = [0, 0];
    for (const [tag, count] of counts) {
      tokens += count;
      if (known.has(tag)) knownTokens += count;
    }
    if (knownTokens / tokens > bestShare && !tagSetMismatch(known, counts))
      [best, bestShare] = [name, knownTokens / tokens];
  }
  return best === undefined ? undefined : { name: best, source: withTagColumn(file, best)! };
}

/** A file in another tag set than a model's. */
export interface Misfit {
  file: TextSource;
  mismatch: TagSetMismatch;
  /** The tags that the file has, as it is read now. */
  fileTags: string[];
  /** Another column of the file that is in the model's set. */
  column?: TagColumn;
}

/** Checks a file's first sentences against a model's tag set. `column` is the option that the file was read with. */
export function misfitOf(model: Model, file: TextSource, column?: string | number): Misfit | undefined {
  const sets = model.labelSets?.();
  if (!sets) return undefined;
  const counts = findKind(model.kind)?.assigns.includes('spans')
    ? { tags: findSpanTags(file, column !== undefined)?.counts ?? sampleTags(file) }
    : sampleLabels(sentencesOf(file));
  const mismatch = labelMismatch(sets, counts);
  return mismatch && { file, mismatch, fileTags: [...counts.tags.keys()], column: columnThatFits(file, sets.tags) };
}
