import { UserError } from '../../models/errors';
import type { Bracket } from '../../models/treebank/bracket-score';
import { counted, formatCount } from '../../protocol/numbers';
import type { ReportTable, ReportView } from '../../protocol/sequence-views';
import type { Evaluation } from '../evaluation/evaluate';
import { inContext, lineOfWord, linkedPlace, linkedWord, placeName, wordPlaceName } from '../example-places';
import { percent } from '../shares';
import { commonestConfusions, confusionMatrix, type Sides } from '../tag-scores/confusion-tables';
import { figuresOf } from '../tree-scores/figures';
import type { Parting, SentencePair } from './pair-sentences';
import { compareTags, tagDifferenceTable, type TagDifference } from './tag-agreement';
import { compareTreePairs, treeDifferenceTable, type ComparedTrees } from './tree-agreement';

function tagRecord({ pair, index, at }: TagDifference): object {
  const [first, second] = pair.map((own) => ({
    file: own.source.name,
    line: lineOfWord(own, at) + 1,
    tag: own.tags[at],
  }));
  return { sentence: index + 1, token: at + 1, word: pair[0].words[at], first, second };
}

function treeRecord({ pair, index, missed, extra }: ComparedTrees): object {
  const only: Bracket[][] = [missed, extra];
  const [first, second] = pair.map(({ source, line }, side) => ({
    file: source.name,
    line: line + 1,
    only: only[side],
  }));
  return { sentence: index + 1, first, second };
}

function limited<Item>(all: readonly Item[], top: number, tableOf: (shown: Item[]) => ReportTable): ReportTable[] {
  if (all.length === 0) return [];
  const table = tableOf(all.slice(0, top));
  const part = top < all.length ? `: the first ${formatCount(top)} of ${formatCount(all.length)}` : '';
  return [{ ...table, caption: `${table.caption}${part}`, firstRows: 15 }];
}

/** As little of two paths as tells them apart, or else their order. */
export function sidesNamed(first: string, second: string): Sides {
  const ending = (path: string, parts: number): string => path.split(/[\\/]/).filter(Boolean).slice(-parts).join('/');
  const parts = [1, 2].find((own) => ending(first, own) !== ending(second, own));
  return parts
    ? [ending(first, parts), ending(second, parts)]
    : [`${ending(first, 1)} (1)`, `${ending(second, 1)} (2)`];
}

/** Tags are always compared, and brackets where both have trees. The tables list the first `top` differences. */
export function compareAnnotations(pairs: readonly SentencePair[], sides: Sides, top: number): Evaluation {
  const [{ confusion, differences, untagged }, trees] = [compareTags(pairs), compareTreePairs(pairs)];
  const { total: tokens, agreed } = confusion;
  if (tokens === 0) throw new UserError(`no word is tagged both in ${sides[0]} and in ${sides[1]}`);
  const [agreement, kappa] = [percent(agreed, tokens), confusion.kappa()];
  const { f1, exactMatch, matchedBrackets, goldBrackets, predictedBrackets } = figuresOf(trees);
  const differing = trees.filter(({ missed, extra }) => missed.length + extra.length > 0);
  // Trees without a bracket agree on all that they have.
  const bracketF1 = goldBrackets + predictedBrackets > 0 ? f1 : 100;
  const ofTags =
    `Tags agree on ${formatCount(agreed)} of ${counted(tokens, 'token')} (${agreement.toFixed(2)}%), and Cohen’s κ ` +
    (Number.isNaN(kappa) ? 'does not exist for a single tag' : `is ${kappa.toFixed(4)}`);
  const ofTrees =
    `Bracket F1 is ${bracketF1.toFixed(2)}, with ${counted(matchedBrackets, 'bracket')} shared. ` +
    `Brackets differ in ${formatCount(differing.length)} of ${counted(trees.length, 'tree')}`;
  const brackets = {
    f1: bracketF1,
    exactMatch,
    matchedBrackets,
    firstBrackets: goldBrackets,
    secondBrackets: predictedBrackets,
  };
  return {
    figures: { agreement, kappa, agreed, tokens, untagged, sentences: pairs.length, ...(trees.length > 0 && brackets) },
    summary: trees.length > 0 ? `${ofTrees}. ${ofTags}` : ofTags,
    notes: untagged > 0 ? [`Left out, for want of a tag on either side: ${counted(untagged, 'token')}.`] : [],
    tables: [
      ...limited(differing, top, (shown) => treeDifferenceTable(shown, sides)),
      ...limited(differences, top, (shown) => tagDifferenceTable(shown, sides)),
      ...commonestConfusions(confusion, sides),
      ...(differences.length > 0 ? [confusionMatrix(confusion, sides)] : []),
    ],
    breakdowns: {
      tagDifferences: differences.map(tagRecord),
      ...(trees.length > 0 && { treeDifferences: differing.map(treeRecord) }),
    },
  };
}

export function partingReport(title: string, { message, places }: Parting): ReportView {
  const table: ReportTable = {
    caption: 'The first difference',
    columns: [{ title: 'Where' }, { title: 'Text' }],
    rows: places.map(({ sentence, at }) =>
      at === undefined
        ? [placeName(sentence, 0), 'The last sentence']
        : [wordPlaceName(sentence, 0, at), inContext(sentence.words, at)],
    ),
    links: places.map(({ sentence, at }, row) => ({
      row,
      place: at === undefined ? linkedPlace(sentence) : linkedWord(sentence, at),
    })),
  };
  return { kind: 'report', title, paragraphs: [`These cannot be compared, because ${message}.`], tables: [table] };
}
