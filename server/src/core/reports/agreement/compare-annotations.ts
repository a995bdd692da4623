import { counted, formatCount } from '../../../protocol/numbers';
import type { ReportTable, ReportView } from '../../../protocol/views';
import { tagSetMismatch } from '../../corpus/tag-set-match';
import { f1Of, percent } from '../../evaluation/shares';
import { commonestConfusions, confusionMatrix, type Sides } from '../../evaluation/tags/confusion-tables';
import type { Bracket } from '../../evaluation/trees/bracket-score';
import { figuresOf } from '../../evaluation/trees/figures';
import type { Evaluation } from '../../interfaces/evaluation';
import { inContext, lineOfWord, linkedPlace, linkedWord, placeName, wordPlaceName } from '../../sources/example-places';
import { UserError } from '../../util/errors';
import { increment } from '../../util/names';
import type { DifferenceKind } from './node-differences';
import type { Parting, SentencePair } from './pair-sentences';
import { compareTags, tagDifferenceTable, type TagDifference } from './tag-agreement';
import { compareTreePairs, detailRecord, detailTable, treeDifferenceTable, type ComparedTrees } from './tree-agreement';
import { uncomparedLayers } from './uncompared-layers';

const KIND_NOUNS: Record<DifferenceKind, string> = {
  'function-tag': 'function tags',
  index: 'indices',
  trace: 'traces',
  unscored: 'brackets that EVALB passes over',
};

function tagRecord({ pair, index, at }: TagDifference): object {
  const [first, second] = pair.map((sentence) => ({
    file: sentence.source.name,
    line: lineOfWord(sentence, at) + 1,
    tag: sentence.tags[at],
  }));
  return { sentence: index + 1, token: at + 1, word: pair[0].words[at], first, second };
}

function treeRecord({ pair, index, missed, extra, details }: ComparedTrees): object {
  const only: Bracket[][] = [missed, extra];
  const [first, second] = pair.map(({ source, line }, side) => ({
    file: source.name,
    line: line + 1,
    only: only[side],
  }));
  return { sentence: index + 1, first, second, details: details.map((detail) => detailRecord(detail, pair)) };
}

function limited<Item>(all: readonly Item[], top: number, tableOf: (shown: Item[]) => ReportTable): ReportTable[] {
  if (all.length === 0) return [];
  const table = tableOf(all.slice(0, top));
  const part = top < all.length ? `: the first ${formatCount(top)} of ${formatCount(all.length)}` : '';
  return [{ ...table, caption: `${table.caption}${part}`, firstRows: 15 }];
}

/** Names two paths by the shortest endings that differ. If the last two parts are the same, it numbers them. */
export function sidesNamed(first: string, second: string): Sides {
  const ending = (path: string, parts: number): string => path.split(/[\\/]/).filter(Boolean).slice(-parts).join('/');
  const parts = [1, 2].find((partCount) => ending(first, partCount) !== ending(second, partCount));
  return parts
    ? [ending(first, parts), ending(second, parts)]
    : [`${ending(first, 1)} (1)`, `${ending(second, 1)} (2)`];
}

const hasBracketDifference = ({ missed, extra }: ComparedTrees): boolean => missed.length + extra.length > 0;

function treeAgreement(
  trees: readonly ComparedTrees[],
  sides: Sides,
  top: number,
): Pick<Evaluation, 'figures' | 'summary' | 'tables' | 'breakdowns'> {
  const { exactMatch, matchedBrackets, goldBrackets, predictedBrackets } = figuresOf(trees);
  const differing = trees.filter(hasBracketDifference);
  const details = trees.flatMap((compared) => compared.details.map((detail) => ({ ...detail, trees: compared })));
  const countOf = (wanted: DifferenceKind): number => details.filter(({ kind }) => kind === wanted).length;
  const counts = {
    functionTagDifferences: countOf('function-tag'),
    indexDifferences: countOf('index'),
    traceDifferences: countOf('trace'),
    unscoredDifferences: countOf('unscored'),
  };
  // Trees without any bracket agree completely.
  const f1With = (matched: number): number =>
    goldBrackets + predictedBrackets > 0 ? f1Of({ matched, gold: goldBrackets, predicted: predictedBrackets }) : 100;
  const mislabelled = details.filter(({ kind, nodes }) => kind === 'function-tag' && nodes[0]!.isScored);
  const [f1, functionTagF1] = [f1With(matchedBrackets), f1With(matchedBrackets - mislabelled.length)];
  const tally = (Object.keys(KIND_NOUNS) as DifferenceKind[]).flatMap((kind) =>
    countOf(kind) > 0 ? `${formatCount(countOf(kind))} in ${KIND_NOUNS[kind]}` : [],
  );
  const ofDetails =
    details.length > 0
      ? `Bracket F1 does not count ${counted(details.length, 'other difference')} in ${counted(trees.filter((compared) => compared.details.length > 0).length, 'tree')}: ${tally.join(', ')}`
      : 'No shared bracket differs in function tags or indices, and no trace differs';
  return {
    figures: {
      f1,
      functionTagF1,
      exactMatch,
      matchedBrackets,
      firstBrackets: goldBrackets,
      secondBrackets: predictedBrackets,
      ...counts,
    },
    summary:
      `Bracket F1 is ${f1.toFixed(2)}, with ${counted(matchedBrackets, 'bracket')} shared, and ${functionTagF1.toFixed(2)} with function tags. ` +
      `Brackets differ in ${formatCount(differing.length)} of ${counted(trees.length, 'tree')}. ${ofDetails}`,
    tables: [
      ...limited(differing, top, (shown) => treeDifferenceTable(shown, sides)),
      ...limited(details, top, (shown) => detailTable(shown, sides)),
    ],
    breakdowns: {
      treeDifferences: trees
        .filter((compared) => hasBracketDifference(compared) || compared.details.length > 0)
        .map(treeRecord),
    },
  };
}

function omissions(pairs: readonly SentencePair[], sides: Sides): { notes: string[]; records: object[] } {
  const [first, second] = uncomparedLayers(pairs);
  const records = [...new Set([...first, ...second])].map((layer) => ({
    layer,
    first: first.has(layer),
    second: second.has(layer),
  }));
  const groups = [
    { where: '', layers: [...first].filter((layer) => second.has(layer)) },
    { where: `, and only in ${sides[0]}`, layers: [...first].filter((layer) => !second.has(layer)) },
    { where: `, and only in ${sides[1]}`, layers: [...second].filter((layer) => !first.has(layer)) },
  ];
  const notes = groups.flatMap(({ where, layers }) =>
    layers.length > 0 ? `Not compared${where}: ${layers.join(', ')}.` : [],
  );
  return { records, notes };
}

function tagSetNotes(pairs: readonly SentencePair[], sides: Sides): string[] {
  const counts = [new Map<string, number>(), new Map<string, number>()];
  for (const pair of pairs)
    pair.forEach(({ tags }, side) => tags.forEach((tag) => tag !== null && increment(counts[side], tag)));
  const mismatch = tagSetMismatch(counts[0].keys(), counts[1]);
  if (!mismatch) return [];
  return [
    `The tag sets differ, so the agreement says little: ${sides[0]} has ${mismatch.modelTags.join(', ')}, and ` +
      `${sides[1]} has ${mismatch.fileTags.join(', ')}. In a file with several tag columns, the “column” option picks one.`,
  ];
}

/** Compares the tags, and also the trees where both sides have them. The tables list the first `top` differences. */
export function compareAnnotations(pairs: readonly SentencePair[], sides: Sides, top: number): Evaluation {
  const [{ confusion, differences, untagged }, trees] = [compareTags(pairs), compareTreePairs(pairs)];
  const { total: tokens, agreed } = confusion;
  if (tokens === 0) throw new UserError(`no word is tagged both in ${sides[0]} and in ${sides[1]}`);
  const [agreement, kappa] = [percent(agreed, tokens), confusion.kappa()];
  const ofTags =
    `Tags agree on ${formatCount(agreed)} of ${counted(tokens, 'token')} (${agreement.toFixed(2)}%), and Cohen’s κ ` +
    (Number.isNaN(kappa) ? 'does not exist for a single tag' : `is ${kappa.toFixed(4)}`);
  const ofTrees = trees.length > 0 ? treeAgreement(trees, sides, top) : undefined;
  const omitted = omissions(pairs, sides);
  return {
    figures: { agreement, kappa, agreed, tokens, untagged, sentences: pairs.length, ...ofTrees?.figures },
    summary: ofTrees ? `${ofTrees.summary}. ${ofTags}` : ofTags,
    notes: [
      ...tagSetNotes(pairs, sides),
      ...omitted.notes,
      ...(untagged > 0 ? [`Left out, for want of a tag on either side: ${counted(untagged, 'token')}.`] : []),
    ],
    tables: [
      ...(ofTrees?.tables ?? []),
      ...limited(differences, top, (shown) => tagDifferenceTable(shown, sides)),
      ...commonestConfusions(confusion, sides),
      ...(differences.length > 0 ? [confusionMatrix(confusion, sides)] : []),
    ],
    breakdowns: { tagDifferences: differences.map(tagRecord), ...ofTrees?.breakdowns, notCompared: omitted.records },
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
