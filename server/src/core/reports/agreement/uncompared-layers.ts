import { METADATA_LABELS } from '../../corpus/clean-trees';
import { LAYER_NAMES, layersOf } from '../../corpus/layers';
import type { Layer } from '../../corpus/sentence';
import { nodesInOrder, type Tree } from '../../corpus/tree';
import { withAllLayers } from '../../formats/corpus';
import { isCorpusFormat } from '../../formats/detect';
import { isMarkupLine, sentenceTagAt } from '../../formats/tagged/markup';
import type { PlacedSentence } from '../../sources/source';
import type { SentencePair } from './pair-sentences';

/** The layers that a comparison covers. It reports every other layer as not compared. */
const COMPARED: Partial<Record<Layer, (pair: SentencePair) => boolean>> = {
  words: () => true,
  tags: () => true,
  tree: (pair) => pair.every(({ tree }) => tree),
};

/** Lists a sentence's layers, without the column that is its tags. */
function layersIn(sentence: PlacedSentence): Layer[] {
  const { source, isRaw, skipped = [], range, blockLine } = sentence;
  const { format, lines } = source;
  if (isRaw || !isCorpusFormat(format)) return [];
  // Many CoNLL-U files fill only some of their format's layers.
  const layers = [...(format.name === 'conllu' ? layersOf(withAllLayers(sentence)) : format.layers), ...skipped];
  // A vertical file's markup, such as `<name>`, may stand just before the first token.
  const around =
    format.name === 'vertical' ? lines.slice(Math.max(0, blockLine - 1), blockLine + range.end.line + 1) : [];
  if (around.some((line) => isMarkupLine(line) && !sentenceTagAt(line))) layers.push('markup');
  return layers.filter((layer) => layer !== format.tagColumn);
}

/** Names the nodes that describe a tree, which the comparison of trees leaves out. */
function metadataIn(tree: Tree): string[] {
  return nodesInOrder(tree).flatMap(({ kind, label }) =>
    kind === 'phrase' && METADATA_LABELS.has(label) ? `${label} nodes` : [],
  );
}

/** Names what each side has and the comparison does not cover. */
export function uncomparedLayers(pairs: readonly SentencePair[]): [Set<string>, Set<string>] {
  const sides: [Set<string>, Set<string>] = [new Set(), new Set()];
  for (const pair of pairs) {
    pair.forEach((sentence, side) => {
      for (const layer of layersIn(sentence)) {
        if (!COMPARED[layer]?.(pair)) sides[side].add(LAYER_NAMES[layer]);
        else if (layer === 'tree') for (const name of metadataIn(sentence.tree!)) sides[side].add(name);
      }
    });
  }
  return sides;
}
