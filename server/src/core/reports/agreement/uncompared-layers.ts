import { isCorpusFormat } from '../../formats/detect';
import { isMarkupLine, sentenceTagAt } from '../../formats/tagged/markup';
import { METADATA_LABELS } from '../../corpus/clean-trees';
import { nodesInOrder } from '../../corpus/tree';
import type { PlacedSentence } from '../../sources/source';
import type { SentencePair } from './pair-sentences';

/** The annotation layer in each CoNLL-U column. The id and the form are not layers: they pair the words. */
const CONLLU_LAYERS = [
  undefined,
  undefined,
  'lemmas',
  'UPOS tags',
  'XPOS tags',
  'features',
  'dependencies',
  'dependencies',
  'enhanced dependencies',
  'MISC',
];

function conlluLayers({ source: { lines }, blockLine, range, slots }: PlacedSentence): string[] {
  const tagStart = slots?.()[0]?.range.start;
  const tagColumn = tagStart && lines[blockLine + tagStart.line].slice(0, tagStart.character).split('\t').length - 1;
  return lines.slice(blockLine, blockLine + range.end.line + 1).flatMap((line) => {
    if (line.startsWith('#')) return 'comments';
    const fields = line.split('\t');
    if (/[-.]/.test(fields[0])) return fields[0].includes('-') ? 'multiword tokens' : 'empty nodes';
    return fields.flatMap((field, column) =>
      field === '_' || column === tagColumn ? [] : (CONLLU_LAYERS[column] ?? []),
    );
  });
}

function layersOf(sentence: PlacedSentence, other: PlacedSentence): readonly string[] {
  const { source, tree, isRaw, extras = [], range, blockLine } = sentence;
  const { format, lines } = source;
  if (isRaw || !isCorpusFormat(format)) return [];
  if (format.name === 'conllu') return conlluLayers(sentence);
  if (tree && other.tree)
    return nodesInOrder(tree).flatMap(({ kind, label }) =>
      kind === 'phrase' && METADATA_LABELS.has(label) ? `${label} nodes` : [],
    );
  // A vertical file's markup, such as `<name>`, may stand just before the first token.
  const around =
    format.name === 'vertical' ? lines.slice(Math.max(0, blockLine - 1), blockLine + range.end.line + 1) : [];
  const hasMarkup = around.some((line) => isMarkupLine(line) && !sentenceTagAt(line));
  return [...format.extras, ...extras, ...(hasMarkup ? ['markup'] : [])];
}

/** Lists the layers that each side has besides its words, its tags, and the trees that both sides have. */
export function uncomparedLayers(pairs: readonly SentencePair[]): [Set<string>, Set<string>] {
  const sides: [Set<string>, Set<string>] = [new Set(), new Set()];
  for (const pair of pairs)
    for (const side of [0, 1]) for (const layer of layersOf(pair[side], pair[1 - side])) sides[side].add(layer);
  return sides;
}
