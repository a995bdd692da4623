import { bareLabel } from '../../core/corpus/clean-trees';
import { excerpt } from '../../core/util/excerpt';
import type { LabelChoice, TreeChoices } from '../../protocol/editing-requests';
import { indicesOfNode, withIndices } from '../../protocol/label-indices';
import { formatCount } from '../../protocol/numbers';
import type { TreeData } from '../../protocol/sentence-views';
import type { Range } from '../../protocol/text';
import { childrenOf, moveTargets } from '../../protocol/tree-edits';
import { glossaryOf, type Glossary } from '../corpus/glossary';
import { phraseIndexOf, type PhraseIndex } from '../corpus/phrase-index';
import type { Document } from '../documents/document';
import type { Services } from '../services';
import { tagChoices } from '../tagging/tag-choices';
import { percentage } from '../wording';
import { selectedNodes } from './edit-tree';

const detailOf = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' · ');

/** Full labels, with their function tags, ranked by how often they occur over such children. */
export function phraseChoices(
  index: PhraseIndex,
  glossary: Glossary,
  tree: TreeData,
  children: number[],
): LabelChoice[] {
  const labels = children.map((child) => bareLabel(tree[child].label));
  return index.labelsOver(labels, glossary.knownCategories).map(({ label, count }) => ({
    label,
    detail: detailOf(count > 0 ? `${formatCount(count)} like it` : undefined, glossary.ofLabel(label)),
  }));
}

export async function treeChoices(document: Document, range: Range, services: Services): Promise<TreeChoices> {
  const { version } = document;
  const { sentence, tree, run } = selectedNodes(document, range);
  const [{ first, last }, children] = [run, childrenOf(tree)];
  const hasWord = children[first].length === 1 && tree[first + 1].kind === 'word';
  const glossary = await glossaryOf(document, services.workspace);
  const [index, tagger] = await Promise.all([
    phraseIndexOf(document),
    hasWord ? services.taggers.find(document) : undefined,
  ]);
  document.expectVersion(version);

  const wordsOf = (from: number, to: number): string => excerpt(sentence.words.slice(tree[from].start, tree[to].end));
  const open = { sentence, index: tree[first].start, summary: document.corpus!.summaryOf(sentence) };
  const sisters = children[tree[first].parent]?.filter((child) => child >= first && child <= last) ?? [first];
  const relabel =
    hasWord && tree[first].label !== ''
      ? tagChoices(document, open, tagger, glossary.declaredTags).map(({ tag, posterior }) => ({
          label: tag,
          detail: detailOf(posterior ? percentage(posterior) : undefined, glossary.ofTag(tag)),
        }))
      : phraseChoices(index, glossary, tree, children[first]);
  const indices = indicesOfNode(tree, first);
  return {
    version,
    range: { start: tree[first].range!.start, end: tree[last].range!.end },
    words: wordsOf(first, last),
    label: tree[first].label,
    wrap: phraseChoices(index, glossary, tree, sisters),
    // The current label is left out, because the user wants another one.
    relabel: relabel
      .map(({ label, detail }) => ({ label: withIndices(label, indices), detail }))
      .filter(({ label }) => label !== tree[first].label),
    targets: moveTargets(tree, run)
      .sort((a, b) => tree[a].end - tree[a].start - (tree[b].end - tree[b].start) || b - a)
      .map((target) => ({ label: tree[target].label, words: wordsOf(target, target), range: tree[target].range! })),
  };
}
