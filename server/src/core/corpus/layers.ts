import type { Column, ColumnName, Layer, Sentence, SkippedLayer } from './sentence';

/** What messages call each layer. A comparison's JSON has these names too, so they must not change. */
export const LAYER_NAMES: Record<Layer, string> = {
  words: 'words',
  tags: 'tags',
  lemma: 'lemmas',
  upos: 'UPOS tags',
  xpos: 'XPOS tags',
  feats: 'features',
  deps: 'enhanced dependencies',
  misc: 'MISC',
  numberedColumns: 'other columns',
  tree: 'phrase structure',
  dependencies: 'dependencies',
  spans: 'spans',
  contractions: 'multiword tokens',
  emptyNodes: 'empty nodes',
  comments: 'comments',
  alternativeTags: 'alternative tags',
  compounds: 'compound brackets',
  chunks: 'chunk brackets',
  sentenceMarkup: 'comments and markup',
  markup: 'markup',
};

/** Finds the index of the word at which a layer first occurs, or -1 if the sentence lacks the layer. */
type FirstWord = (sentence: Sentence) => number;

const firstValue = (column?: Column): number => column?.findIndex((value) => value !== null) ?? -1;

const inColumn =
  (name: ColumnName): FirstWord =>
  ({ columns }) =>
    firstValue(columns?.[name]);

/** Layers that start at the same word are in the order in which CoNLL-U writes them. */
const FIRST_WORDS: Record<Exclude<Layer, SkippedLayer>, FirstWord> = {
  comments: ({ comments }) => (comments ? 0 : -1),
  emptyNodes: ({ emptyNodes }) => (emptyNodes ? Math.floor(parseFloat(emptyNodes[0].id)) || 0 : -1),
  contractions: ({ contractions }) => contractions?.[0]?.start ?? -1,
  words: ({ words }) => firstValue(words),
  tags: ({ tags }) => firstValue(tags),
  lemma: inColumn('lemma'),
  upos: inColumn('upos'),
  xpos: inColumn('xpos'),
  feats: inColumn('feats'),
  dependencies: ({ dependencies: graph }) =>
    graph?.heads.findIndex((head, at) => head !== null || graph.relations[at] !== null) ?? -1,
  deps: inColumn('deps'),
  misc: inColumn('misc'),
  numberedColumns: ({ columns = {} }) => (Object.keys(columns).some(Number) ? 0 : -1),
  tree: ({ tree }) => (tree ? 0 : -1),
  spans: ({ spans }) => spans?.[0]?.start ?? -1,
};

/** Lists the layers that a sentence has, in the order in which they first occur. */
export function layersOf(sentence: Sentence): Layer[] {
  return (Object.entries(FIRST_WORDS) as [Layer, FirstWord][])
    .map(([layer, firstWord]) => ({ layer, at: firstWord(sentence) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
    .map(({ layer }) => layer);
}
