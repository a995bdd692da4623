import { counted } from '../../protocol/numbers';
import type { ReportTable } from '../../protocol/views';
import type { Sentence } from '../corpus/sentence';
import { isSpanCorpus, placeMarker } from '../corpus/span-corpus';
import { spansOf } from '../corpus/spans';
import type { Evaluation, Prediction } from '../interfaces/evaluation';
import { UserError } from '../util/errors';
import { increment } from '../util/names';
import { f1Of, percent } from './shares';

interface Tally {
  gold: number;
  predicted: number;
  correct: number;
}

function scoresOf({ gold, predicted, correct }: Tally): { precision: number; recall: number; f1: number } {
  return {
    precision: percent(correct, predicted),
    recall: percent(correct, gold),
    f1: f1Of({ matched: correct, gold, predicted }),
  };
}

function tableByLabel(tallies: ReadonlyMap<string, Tally>): ReportTable {
  const rows = [...tallies]
    .sort(([a, first], [b, second]) => second.gold - first.gold || (a < b ? -1 : 1))
    .map(([label, tally]) => {
      const { precision, recall, f1 } = scoresOf(tally);
      const { gold, predicted, correct } = tally;
      return [label || null, predicted ? precision : null, gold ? recall : null, f1, gold, predicted, correct];
    });
  const columns = [
    { title: 'Label' },
    ...['Precision', 'Recall', 'F1'].map((title) => ({ title, digits: 2 })),
    ...['Gold', 'Found', 'Correct'].map((title) => ({ title, digits: 0 })),
  ];
  return { columns, rows };
}

/** A span is correct only with the gold's first word, last word and label. Either side may be in any scheme. */
export function scoreSpans(gold: readonly Sentence[], predictions: readonly Prediction[]): Evaluation {
  if (gold.length === 0) throw new UserError('it has no annotated sentence to score against');
  const all: Tally = { gold: 0, predicted: 0, correct: 0 };
  const byLabel = new Map<string, Tally>();
  const count = (label: string, what: keyof Tally): void => {
    all[what]++;
    (byLabel.get(label) ?? byLabel.set(label, { gold: 0, predicted: 0, correct: 0 }).get(label)!)[what]++;
  };
  gold.forEach(({ tags }, index) => {
    const wanted = new Map(spansOf(tags).map((span) => [span.start, span]));
    for (const { label } of wanted.values()) count(label, 'gold');
    for (const { label, start, end } of spansOf(predictions[index].tags ?? [])) {
      count(label, 'predicted');
      const match = wanted.get(start);
      if (match?.end === end && match.label === label) count(label, 'correct');
    }
  });
  const { precision, recall, f1 } = scoresOf(all);
  const scores = `F1 ${f1.toFixed(2)} (precision ${precision.toFixed(2)}, recall ${recall.toFixed(2)})`;
  return {
    figures: {
      precision,
      recall,
      f1,
      spans: all.gold,
      found: all.predicted,
      correct: all.correct,
      sentences: gold.length,
    },
    summary: `${scores} on ${counted(all.gold, 'span')} in ${counted(gold.length, 'sentence')}`,
    tables: byLabel.size > 0 ? [tableByLabel(byLabel)] : [],
  };
}

/**
 * Puts span scores before a tagger's scores, if the gold's tags mark spans. Most words lie outside any span, so the
 * accuracy on tokens is high even where few spans are found.
 */
export function withSpanScores(
  byToken: Evaluation,
  gold: readonly Sentence[],
  predictions: readonly Prediction[],
): Evaluation {
  const tagCounts = new Map<string, number>();
  for (const { tags } of gold) for (const tag of tags) if (tag !== null) increment(tagCounts, tag);
  if (!isSpanCorpus(tagCounts)) return byToken;
  const mark = placeMarker(tagCounts);
  const marked = ({ tags = [] }: Prediction): { tags: (string | null)[] } => ({
    tags: tags.map((tag) => tag && mark(tag)),
  });
  const bySpan = scoreSpans(
    gold.map((example) => ({ ...example, ...marked(example) })),
    predictions.map(marked),
  );
  const { correct: correctSpans, ...figures } = bySpan.figures;
  const { accuracy, tokens } = byToken.figures;
  return {
    figures: { ...byToken.figures, ...figures, correctSpans },
    summary: bySpan.summary,
    notes: [
      'A span is correct only if its first word, its last word and its label are all right. ' +
        `Word by word, with those outside any span, the accuracy is ${accuracy.toFixed(2)}% on ${counted(tokens, 'token')}.`,
    ],
    tables: [...bySpan.tables!.map((table) => ({ caption: 'Spans', ...table })), ...(byToken.tables ?? [])],
    breakdowns: byToken.breakdowns,
  };
}
