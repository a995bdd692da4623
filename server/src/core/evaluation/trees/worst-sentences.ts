import type { ReportTable, View } from '../../../protocol/views';
import { bareLabel } from '../../corpus/clean-trees';
import { compareTrees } from '../../corpus/compare-trees';
import { taggedWords, toTreeData } from '../../corpus/tree';
import { linkTraces } from '../../formats/trees/labels';
import { linkedPlace, placeName } from '../../sources/example-places';
import { excerpt } from '../../util/excerpt';
import { f1Of } from '../shares';
import { scoredLabel, scoredOffsets } from './bracket-score';
import type { ScoredTree } from './scored-tree';

const MAX_SENTENCES = 20;

const errorsOf = ({ missed, extra }: ScoredTree): number => missed.length + extra.length;

/**
 * Draws the gold and the parse, and marks only the brackets that the scores count. Without a parse, it draws the gold.
 */
export function differenceView({ example: { tree }, parse }: ScoredTree): View {
  const written = linkTraces(toTreeData(tree));
  if (!parse) return { kind: 'tree', tree: written };
  const offsets = scoredOffsets(taggedWords(tree).tags);
  return compareTrees(written, toTreeData(parse), (label) => scoredLabel(bareLabel(label)), offsets).view;
}

/**
 * Ranks sentences by their wrong brackets, which is what they cost the total. F1 would put one-word fragments first.
 */
export function worstSentences(sentences: readonly ScoredTree[]): ReportTable | undefined {
  const worst = sentences
    .filter((sentence) => errorsOf(sentence) > 0)
    .sort((a, b) => errorsOf(b) - errorsOf(a))
    .slice(0, MAX_SENTENCES);
  if (worst.length === 0) return undefined;
  return {
    caption: 'Worst sentences',
    columns: [
      { title: 'Where' },
      ...['Words', 'Missed', 'Extra'].map((title) => ({ title, digits: 0 })),
      { title: 'F1', digits: 2 },
      { title: 'Sentence' },
    ],
    rows: worst.map((sentence) => [
      placeName(sentence.example, sentence.index),
      sentence.length,
      sentence.missed.length,
      sentence.extra.length,
      f1Of(sentence),
      `${sentence.isParsed ? '' : '(no parse) '}${excerpt(sentence.example.words)}`,
    ]),
    links: worst.map((sentence, row) => ({
      row,
      place: linkedPlace(sentence.example),
      view: differenceView(sentence),
    })),
  };
}
