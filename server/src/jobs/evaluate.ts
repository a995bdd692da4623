import { UserError } from '../models/errors';
import { canonical } from '../models/text/spelling';
import type { Tree } from '../models/tree';
import { compareBrackets } from '../models/treebank/bracket-score';
import { cleanTree } from '../models/treebank/clean';
import { counted } from '../protocol/numbers';
import type { Verb } from '../protocol/requests';
import type { ReportTable } from '../protocol/sequence-views';
import type { Example } from './kind';
import type { Model, RunOptions } from './model';
import type { Monitor } from './training';

export interface Prediction {
  tags?: readonly (string | null)[];
  tree?: Tree;
}

export interface Evaluation {
  /** Scores are percentages. In JSON, one that is infinite or does not exist is `null`. */
  figures: Record<string, number>;
  summary: string;
  tables?: ReportTable[];
}

const percent = (part: number, whole: number): number => (whole === 0 ? 0 : (100 * part) / whole);

function scoreTags(gold: readonly Example[], predictions: readonly Prediction[]): Evaluation {
  let tokens = 0;
  let correct = 0;
  gold.forEach(({ tags }, index) => {
    tokens += tags.length;
    correct += tags.filter((tag, position) => tag === predictions[index].tags?.[position]).length;
  });
  const accuracy = percent(correct, tokens);
  return {
    figures: { accuracy, correct, tokens, sentences: gold.length },
    summary: `Accuracy ${accuracy.toFixed(2)}% on ${counted(tokens, 'token')} in ${counted(gold.length, 'sentence')}`,
  };
}

function scoreTrees(gold: readonly Example[], predictions: readonly Prediction[]): Evaluation {
  const totals = { matched: 0, gold: 0, predicted: 0 };
  gold.forEach(({ tree }, index) => {
    const predicted = predictions[index].tree;
    const counts = compareBrackets(cleanTree(tree!)!, predicted && cleanTree(predicted));
    for (const key of ['matched', 'gold', 'predicted'] as const) totals[key] += counts[key];
  });
  const precision = percent(totals.matched, totals.predicted);
  const recall = percent(totals.matched, totals.gold);
  const f1 = percent(2 * totals.matched, totals.gold + totals.predicted);
  const unparsed = predictions.filter(({ tree }) => !tree).length;
  const scores = `F1 ${f1.toFixed(2)} (precision ${precision.toFixed(2)}, recall ${recall.toFixed(2)})`;
  return {
    figures: { precision, recall, f1, sentences: gold.length, unparsed },
    summary: `${scores} on ${counted(gold.length, 'sentence')}${unparsed > 0 ? `, ${unparsed} without a parse` : ''}`,
  };
}

export function score(verb: Verb, gold: readonly Example[], predictions: readonly Prediction[]): Evaluation {
  if (gold.length === 0) throw new UserError('it has no annotated sentence to score against');
  return verb === 'tag' ? scoreTags(gold, predictions) : scoreTrees(gold, predictions);
}

export function evaluateModel(
  model: Model,
  gold: readonly Example[],
  options: RunOptions,
  monitor: Monitor,
): Evaluation {
  const predictions = gold.map(({ words }, index): Prediction => {
    monitor.report({ message: 'Scoring', fraction: index / gold.length });
    const { tags, tree } = model.decode!({ words }, options);
    return { tags, tree };
  });
  return score(model.verb, gold, predictions);
}

export function haveSameWords(a: Example, b: Example): boolean {
  return a.words.length === b.words.length && a.words.every((word, at) => canonical(word) === canonical(b.words[at]));
}
