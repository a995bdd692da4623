import { isSpanCorpus } from '../../core/corpus/span-corpus';
import { isFullyTagged } from '../../core/formats/corpus';
import { counted, formatCount } from '../../protocol/numbers';
import type { Position } from '../../protocol/text';
import { fileLensOf, type IdTaking, type Lens } from '../actions';
import type { Document } from '../documents/document';
import { findSentence } from '../documents/sentence-at';
import { nearest } from '../nearest';
import { unreviewedCount } from '../review/unreviewed-ranges';
import { doubtsOn } from '../tagging/doubts';

/** The editor draws a widget for each line of lenses, so untagged sentences get lenses only around the cursor. */
const MAX_UNTAGGED_LENSES = 50;

/** The maximum number of links in the first row. More do not fit a half-width editor. */
const MAX_LINKS = 4;

/** Lenses that offer the next steps in a file that is being annotated. */
function workLenses(document: Document, unfinished: number): Lens[] {
  const action = fileLensOf(document.uri);
  const [doubts, unreviewed] = [doubtsOn(document).length, unreviewedCount(document)];
  return [
    ...(unreviewed > 0 ? [action(`${formatCount(unreviewed)} unreviewed`, 'treellis.nextUnreviewed')] : []),
    ...(doubts > 0 ? [action(counted(doubts, 'doubtful word'), 'treellis.nextDoubt')] : []),
    ...(unfinished > 1 && document.format.name !== 'trees'
      ? [
          action(`Tag all ${formatCount(unfinished)} untagged`, 'treellis.tagUntagged'),
          action('Least sure', 'treellis.findLeastSure'),
        ]
      : []),
  ];
}

function headerLenses(document: Document, corpusName?: string): Lens[] {
  const { uri, corpus, format } = document;
  const { sentences, tokens, tagCounts } = corpus!.totals;
  const hasTrees = format.name === 'trees';
  const action = fileLensOf(uri);
  if (tokens === 0) return [];
  const sizes = [
    ...(hasTrees ? [counted(sentences, 'tree')] : []),
    counted(tokens, 'token'),
    counted(tagCounts.size, 'tag'),
  ];
  return [
    { line: 0, title: [...sizes, ...(corpusName === undefined ? [] : [`part of ${corpusName}`])].join(' · ') },
    action('Train tagger', 'treellis.trainTagger'),
    ...(hasTrees
      ? [action('Train grammar', 'treellis.trainGrammar'), action('Train parser…', 'treellis.trainParser')]
      : []),
    ...(sentences > 1 ? [action('Evaluate', 'treellis.evaluate'), action('Find likely errors', 'treellis.audit')] : []),
    isSpanCorpus(tagCounts)
      ? { line: 0, title: 'Train span finder…', command: { id: 'treellis.trainModel', args: [uri, 'entities'] } }
      : { line: 0, title: 'Other models…', command: { id: 'treellis.trainModel', args: [uri] } },
  ];
}

function sentenceLenses(document: Document, unfinished: Position[], cursor?: Position): Lens[] {
  const lens = (title: string, id: IdTaking<[string, Position]>, at: Position): Lens => ({
    line: at.line,
    title,
    command: { id, args: [document.uri, at] },
  });
  const near = nearest(unfinished, MAX_UNTAGGED_LENSES, cursor?.line ?? 0, ({ line }) => line);
  const current = cursor && findSentence(document, cursor);
  const isUnreviewed = current && document.guesses.isUnreviewed(document.corpus!.summaryOf(current));
  if (document.format.name === 'trees') {
    const raw = near.map((at) => lens('Parse sentence', 'treellis.parseInPlace', at));
    if (!current?.tree) return raw;
    const { start } = current.range;
    return [
      ...raw,
      ...(isUnreviewed ? [lens('Accept tree', 'treellis.acceptTags', start)] : []),
      lens('Show tree', 'treellis.showTree', start),
      lens('Compare with parser', 'treellis.compareWithParser', start),
    ];
  }

  const lenses = near.flatMap((at) => [
    lens('Tag sentence', 'treellis.tagSentence', at),
    lens('Show trellis', 'treellis.showTrellis', at),
  ]);
  if (!current || !isFullyTagged(current)) return lenses;
  const { start } = current.range;
  const review = isUnreviewed
    ? [lens('Accept tags', 'treellis.acceptTags', start), lens('Tag again', 'treellis.tagSentence', start)]
    : [];
  return [...lenses, ...review, lens('Show trellis', 'treellis.showTrellis', start)];
}

export function corpusLenses(document: Document, cursor?: Position, corpusName?: string): Lens[] {
  const lacking = document
    .corpus!.problems()
    .filter(({ code }) => code === 'untagged-sentence' || code === 'missing-tag');
  const unfinished = lacking
    .filter(({ blockLine }, index) => blockLine !== lacking[index - 1]?.blockLine)
    .map(({ range }) => range.start);
  const [header, work] = [headerLenses(document, corpusName), workLenses(document, unfinished.length)];
  const onSentences = sentenceLenses(document, unfinished, cursor);
  if (work.length === 0) return [...header, ...onSentences];
  // The annotation steps come first, because a narrow editor cuts the row off. A sentence on line 0 shares that row.
  const onFirst = onSentences.filter(({ line }) => line === 0);
  const links = [...work.slice(0, MAX_LINKS - Math.min(onFirst.length, 2)), ...onFirst, ...header.slice(1)];
  return [...links.slice(0, MAX_LINKS), ...header.slice(0, 1), ...onSentences.filter(({ line }) => line > 0)];
}
