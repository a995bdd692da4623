import type { CorpusFormat } from '../../core/formats/corpus';
import { shiftRange } from '../../core/formats/lines';
import { problem, quote, type Problem } from '../../core/formats/problem';
import type { TaggingModel } from '../../core/interfaces/model';
import { comparePositions, type Position } from '../../protocol/text';
import type { BlockContent, SentenceSummary } from '../documents/block-content';
import type { Document } from '../documents/document';
import type { Doubt } from '../review/guesses';
import { percentage } from '../wording';

/** The maximum number of doubts to report, which is more than an editor shows. */
const MAX_REPORTED = 1000;

/** The guesses of a sentence whose posterior, given the user's own tags, is below `doubtBelow`. */
export function doubtsIn(
  model: TaggingModel,
  format: CorpusFormat,
  {
    summary,
    blockContent,
    isGuess,
  }: { summary: SentenceSummary; blockContent: BlockContent; isGuess: readonly boolean[] },
  doubtBelow: number,
): Doubt[] {
  const { chances } = model.chances({
    words: summary.words,
    tags: summary.tags.map((tag, at) => (isGuess[at] ? null : tag)),
  });
  const slots = format.read(blockContent.lines, 0).content[blockContent.summaries.indexOf(summary)]?.slots?.() ?? [];
  return summary.tags.flatMap((tag, at) => {
    const posterior = chances[at].find((chance) => chance.tag === tag)?.posterior ?? 0;
    const range = slots[at]?.range;
    if (!isGuess[at] || !range || posterior >= doubtBelow) return [];
    return {
      tag: tag!,
      word: summary.words[at],
      posterior,
      rival: chances[at].find((chance) => chance.tag !== tag),
      range,
    };
  });
}

/** The doubts on some lines, or in the whole document, in order and with their ranges in it. */
export function doubtsOn({ corpus, guesses }: Document, firstLine = 0, lastLine = Infinity): Doubt[] {
  if (!corpus || guesses.isEmpty) return [];
  const doubts: Doubt[] = [];
  for (const { line, content } of corpus.blocksOn(firstLine, lastLine)) {
    for (const summary of content.summaries)
      for (const doubt of guesses.doubts.get(summary) ?? [])
        doubts.push({ ...doubt, range: shiftRange(doubt.range, line) });
  }
  return doubts;
}

export function doubtProblems(document: Document): Problem[] {
  return doubtsOn(document)
    .slice(0, MAX_REPORTED)
    .map(({ word, tag, posterior, rival, range }) => {
      const other = rival ? `, and ${rival.tag} ${percentage(rival.posterior)}` : '';
      return problem(
        'doubtful-tag',
        range,
        `For ${quote(word)}, the tagger gives ${tag} ${percentage(posterior)}${other}.`,
      );
    });
}

/** The first doubt after a position, or the last before it. The search wraps around at the ends of the document. */
export function nextDoubt(doubts: readonly Doubt[], position: Position, backwards = false): Doubt | undefined {
  return backwards
    ? (doubts.findLast(({ range }) => comparePositions(range.end, position) < 0) ?? doubts.at(-1))
    : (doubts.find(({ range }) => comparePositions(range.start, position) > 0) ?? doubts.at(0));
}
