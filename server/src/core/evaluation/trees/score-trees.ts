import { counted } from '../../../protocol/numbers';
import type { ReportTable } from '../../../protocol/views';
import { cleanTree } from '../../corpus/clean-trees';
import type { Sentence } from '../../corpus/sentence';
import { taggedWords, type Tree } from '../../corpus/tree';
import type { Evaluation, Prediction } from '../../interfaces/evaluation';
import { UserError } from '../../util/errors';
import { compareBrackets } from './bracket-score';
import { CUTOFF_LENGTH, labelTable, lengthTable, summaryTable } from './breakdowns';
import { figuresOf } from './figures';
import { nonPennPunctuationTags } from './punctuation';
import type { ScoredTree } from './scored-tree';
import { worstSentences } from './worst-sentences';

type Pair = Pick<ScoredTree, 'example' | 'index' | 'parse'> & { cleanGold: Tree };

const hasTree = (example: Sentence): example is ScoredTree['example'] => example.tree !== undefined;

function pairsOf(gold: readonly Sentence[], predictions: readonly Prediction[]): Pair[] {
  return gold.flatMap((example, index) => {
    if (!hasTree(example)) return [];
    const [cleanGold, { tree }] = [cleanTree(example.tree), predictions[index]];
    return cleanGold ? [{ example, index, cleanGold, parse: tree && cleanTree(tree) }] : [];
  });
}

/**
 * Computes a second F1 without punctuation, for a tag set that is not Penn's. The main F1 stays comparable with EVALB,
 * which knows only Penn's punctuation.
 */
function scoreWithoutPunctuation(pairs: readonly Pair[]): { f1WithoutPunctuation: number; note: string } | undefined {
  const tags = nonPennPunctuationTags(pairs.map(({ cleanGold }) => taggedWords(cleanGold)));
  if (tags.length === 0) return undefined;
  const punctuation = new Set(tags);
  const { f1 } = figuresOf(pairs.map(({ cleanGold, parse }) => compareBrackets(cleanGold, parse, punctuation)));
  return {
    f1WithoutPunctuation: f1,
    note:
      'Punctuation counts in these scores, since it has none of the Penn tags that EVALB leaves out. ' +
      `Without the words tagged ${tags.join(' or ')}, F1 is ${f1.toFixed(2)}.`,
  };
}

function recordsOf({ rows }: ReportTable, keys: readonly string[]): object[] {
  return rows.map((row) => Object.fromEntries(keys.map((key, column) => [key, row[column]])));
}

export function scoreTrees(gold: readonly Sentence[], predictions: readonly Prediction[]): Evaluation {
  const pairs = pairsOf(gold, predictions);
  if (pairs.length === 0) throw new UserError('it has no tree to score against');
  const sentences = pairs.map(({ cleanGold, ...pair }) => ({ ...pair, ...compareBrackets(cleanGold, pair.parse) }));
  const figures = figuresOf(sentences);
  const short = figuresOf(sentences.filter(({ length }) => length <= CUTOFF_LENGTH));
  const [worst, withoutPunctuation] = [worstSentences(sentences), scoreWithoutPunctuation(pairs)];
  const [byLabel, byLength] = [labelTable(sentences), lengthTable(sentences)];
  const { precision, recall, f1, unparsed } = figures;
  const scores = `F1 ${f1.toFixed(2)} (precision ${precision.toFixed(2)}, recall ${recall.toFixed(2)})`;
  return {
    figures: {
      ...figures,
      f1UpTo40: short.sentences > 0 ? short.f1 : NaN,
      ...(withoutPunctuation && { f1WithoutPunctuation: withoutPunctuation.f1WithoutPunctuation }),
    },
    summary: `${scores} on ${counted(pairs.length, 'sentence')}${unparsed > 0 ? `, ${unparsed} without a parse` : ''}`,
    notes: withoutPunctuation && [withoutPunctuation.note],
    tables: [summaryTable(figures, short), ...(worst ? [worst] : []), byLabel, byLength],
    breakdowns: {
      byLabel: recordsOf(byLabel, ['label', 'gold', 'missed', 'extra', 'precision', 'recall', 'f1']),
      byLength: recordsOf(byLength, ['words', 'sentences', 'precision', 'recall', 'f1', 'exactMatch']),
      worst: worst ? recordsOf(worst, ['where', 'words', 'missed', 'extra', 'f1', 'excerpt']) : [],
    },
  };
}
