import { suspectTags, unknownTags, type SuspectTags } from '../../core/checks/tags';
import { BlockList, problemsOf, type Block, type LineChange } from '../../core/formats/blocks';
import type { CorpusFormat, LocatedSentence } from '../../core/formats/corpus';
import { CorpusTotals } from '../../core/formats/corpus-totals';
import { rangesMeet, shiftRange, wholeLines, type Lines } from '../../core/formats/lines';
import type { Problem } from '../../core/formats/problem';
import type { CheckSettings } from '../../protocol/settings';
import { comparePositions } from '../../protocol/text';
import { EMPTY_CONTENT, type BlockContent, type SentenceSummary } from './block-content';

/**
 * Tag problems are limited. If the wrong tag set is declared, every token has one, and finding all would slow typing.
 */
const MAX_TAG_PROBLEMS = 2000;

/** A sentence whose `range` is in the document. Ranges inside its tree count from `blockLine`. */
export type DocumentSentence = LocatedSentence & { blockLine: number };

const summariesOf = (blocks: readonly Block<BlockContent>[]): SentenceSummary[] =>
  blocks.flatMap(({ content }) => content.summaries);

/** Keeps only the words, tags and problems of each sentence. Trees and positions are read again when wanted. */
export class CorpusReading {
  readonly totals = new CorpusTotals();
  private readonly list: BlockList<BlockContent>;
  private readonly sharedTags = new Map<string | null, string | null>();
  /** The blocks that last held a suspect tag, and those edited since. */
  private likelyBlocks = new Set<Block<BlockContent>>();

  constructor(
    readonly format: CorpusFormat,
    private lines: Lines,
  ) {
    this.list = new BlockList((text, line) => {
      const { lineCount, linesSeen, problems, content } = format.read(text, line);
      const summaries = content.map((sentence) => this.summaryFrom(sentence));
      const blockContent =
        summaries.length === 0 ? EMPTY_CONTENT : { summaries, lines: text.slice(line, line + lineCount) };
      return { line, lineCount, linesSeen, problems, content: blockContent };
    }, lines);
    for (const summary of this.summaries) this.totals.add(summary);
  }

  /** The blocks. Each edit makes a new array, in which untouched blocks are the same objects. */
  get blocks(): readonly Block<BlockContent>[] {
    return this.list.blocks;
  }

  get summaries(): SentenceSummary[] {
    return summariesOf(this.blocks);
  }

  update(lines: Lines, change: LineChange): void {
    this.lines = lines;
    const changed = this.list.update(lines, change);
    for (const block of changed.removed) this.likelyBlocks.delete(block);
    for (const block of changed.added) this.likelyBlocks.add(block);
    for (const summary of summariesOf(changed.removed)) this.totals.add(summary, -1);
    for (const summary of summariesOf(changed.added)) this.totals.add(summary);
  }

  problems(): Problem[] {
    return problemsOf(this.blocks);
  }

  /** The problems with unknown tags. The summaries show which sentences have one, so only those are read again. */
  tagProblems(tagSet: CheckSettings['tagSet']): Problem[] {
    const suspects = suspectTags(this.totals.tagCounts, tagSet);
    if (suspects.size === 0) return [];
    const problems: Problem[] = [];
    for (const { line } of this.blocksWith(suspects)) {
      if (problems.length >= MAX_TAG_PROBLEMS) break;
      problems.push(
        ...this.format.read(this.lines, line).content.flatMap((sentence) => unknownTags(sentence, line, suspects)),
      );
    }
    return problems;
  }

  /** The blocks that hold any of the lines from `first` to `last`. */
  blocksOn(first: number, last = first): Block<BlockContent>[] {
    return this.list.covering(first, last);
  }

  sentencesIn({ line, content: { summaries } }: Block<BlockContent>): DocumentSentence[] {
    // A merge conflict has no sentences, though the format's reader alone would find some in it.
    if (summaries.length === 0) return [];
    const { content } = this.format.read(this.lines, line);
    return content.map((sentence) => ({ ...sentence, range: shiftRange(sentence.range, line), blockLine: line }));
  }

  /** The sentences on any of the lines from `first` to `last`. */
  sentencesOn(first: number, last = first): DocumentSentence[] {
    const lines = wholeLines(first, last);
    return this.blocksOn(first, last)
      .flatMap((block) => this.sentencesIn(block))
      .filter(({ range }) => rangesMeet(range, lines));
  }

  summaryOf({ blockLine, range }: DocumentSentence): SentenceSummary | undefined {
    const { start } = shiftRange(range, -blockLine);
    return summariesOf(this.blocksOn(blockLine)).find((summary) => comparePositions(summary.range.start, start) === 0);
  }

  /**
   * The blocks that hold a suspect tag. A half-typed tag is a suspect, so the likely blocks are tried first. The whole
   * file is searched only if the totals show that there are more occurrences.
   */
  private blocksWith(suspects: SuspectTags): Block<BlockContent>[] {
    const isSuspect = (tag: string | null): boolean => tag !== null && suspects.has(tag);
    const holdsOne = ({ content }: Block<BlockContent>): boolean =>
      content.summaries.some(({ tags }) => tags.some(isSuspect));
    let found = [...this.likelyBlocks].filter(holdsOne).sort((a, b) => a.line - b.line);
    let missing = [...suspects.keys()].reduce((sum, tag) => sum + this.totals.tagCounts.get(tag)!, 0);
    for (const { tags } of summariesOf(found)) for (const tag of tags) if (isSuspect(tag)) missing--;
    if (missing > 0) found = this.blocks.filter(holdsOne);
    this.likelyBlocks = new Set(found);
    return found;
  }

  private summaryFrom({ range, words, tags, isRaw, contractions }: LocatedSentence): SentenceSummary {
    const shared = tags.map((tag) => this.sharedTags.get(tag) ?? this.sharedTags.set(tag, tag).get(tag)!);
    return { range, words, tags: shared, isRaw, contractions };
  }
}
