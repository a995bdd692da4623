import { counted } from '../../../protocol/numbers';
import type { ReportTable } from '../../../protocol/views';
import type { Sentence } from '../../corpus/sentence';
import type { Evaluation, Prediction } from '../../interfaces/evaluation';
import { f1Of, percent } from '../shares';
import { Confusion } from './confusion';
import { commonestConfusions, confusionMatrix, MAX_EXAMPLES, type Sides, type Token } from './confusion-tables';

const SIDES: Sides = ['Gold', 'Tagger'];

/** Stands for a missing tag. It cannot clash with a real tag, since no tag has a space in it. */
const NO_TAG = 'no tag';

interface Tally {
  tokens: number;
  correct: number;
}

const shareOrNull = (part: number, whole: number): number | null => (whole > 0 ? percent(part, whole) : null);

function accuracyTable(groups: Record<string, Tally>): ReportTable {
  return {
    caption: 'Accuracy',
    columns: [
      { title: 'Words' },
      { title: 'Tokens', digits: 0 },
      { title: 'Wrong', digits: 0 },
      { title: 'Accuracy, %', digits: 2 },
    ],
    rows: Object.entries(groups).map(([name, { tokens, correct }]) => [
      name,
      tokens,
      tokens - correct,
      shareOrNull(correct, tokens),
    ]),
  };
}

function scoresByTag(confusion: Confusion<Token>): Record<string, string | number | null>[] {
  return [...confusion.margins]
    .filter(([tag]) => tag !== NO_TAG)
    .sort(([, a], [, b]) => b.first - a.first)
    .map(([tag, { first: gold, second: predicted }]) => {
      const matched = confusion.cell(tag, tag)?.count ?? 0;
      const [precision, recall] = [shareOrNull(matched, predicted), shareOrNull(matched, gold)];
      return { tag, gold, precision, recall, f1: f1Of({ matched, gold, predicted }) };
    });
}

/** Scores tags. Known and unknown words are also scored separately, if the predictions say which is which. */
export function scoreTags(gold: readonly Sentence[], predictions: readonly Prediction[]): Evaluation {
  const confusion = new Confusion<Token>(MAX_EXAMPLES);
  const unknown = { tokens: 0, correct: 0 };
  gold.forEach((example, index) => {
    const { tags, isUnknown } = predictions[index];
    example.tags.forEach((tag, at) => {
      confusion.add(tag ?? '', tags?.[at] ?? NO_TAG, { example, index, at });
      if (!isUnknown?.[at]) return;
      unknown.tokens++;
      if (tag === tags?.[at]) unknown.correct++;
    });
  });
  const { total: tokens, agreed: correct } = confusion;
  const known = { tokens: tokens - unknown.tokens, correct: correct - unknown.correct };
  const isSplit = predictions.some(({ isUnknown }) => isUnknown);
  const [accuracy, byTag] = [percent(correct, tokens), scoresByTag(confusion)];
  const split = {
    knownTokens: known.tokens,
    knownAccuracy: shareOrNull(known.correct, known.tokens) ?? NaN,
    unknownTokens: unknown.tokens,
    unknownAccuracy: shareOrNull(unknown.correct, unknown.tokens) ?? NaN,
  };
  return {
    figures: { accuracy, correct, tokens, sentences: gold.length, ...(isSplit && split) },
    summary: `Accuracy ${accuracy.toFixed(2)}% on ${counted(tokens, 'token')} in ${counted(gold.length, 'sentence')}`,
    tables: [
      ...(isSplit ? [accuracyTable({ All: { tokens, correct }, Known: known, Unknown: unknown })] : []),
      ...commonestConfusions(confusion, SIDES),
      confusionMatrix(confusion, SIDES),
      {
        caption: 'By tag',
        columns: [
          { title: 'Tag' },
          { title: 'Gold', digits: 0 },
          ...['Precision', 'Recall', 'F1'].map((title) => ({ title, digits: 2 })),
        ],
        rows: byTag.map((scores) => Object.values(scores)),
      },
    ],
    breakdowns: {
      byTag,
      confusions: confusion
        .disagreements()
        .map(({ first, second, count }) => ({ gold: first, predicted: second === NO_TAG ? null : second, count })),
    },
  };
}
