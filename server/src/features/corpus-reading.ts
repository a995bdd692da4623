import { suspectTags, unknownTags } from '../checks/tags';
import { BlockList, problemsOf, type LineChange } from '../formats/blocks';
import type { CorpusFormat, Sentence } from '../formats/corpus';
import { CorpusTotals, type Tally } from '../formats/corpus-totals';
import { rangesMeet, shiftRange, wholeLines, type Lines } from '../formats/lines';
import type { Problem } from '../formats/problem';
import type { CheckSettings } from '../protocol/settings';

/** With the wrong tag set declared, every token is one, and finding them all would hold up typing. */
const MOST_TAG_PROBLEMS = 2000;

/** A sentence whose `range` is in the document. Ranges inside its tree count from `blockLine`. */
export type DocumentSentence = Sentence & { blockLine: number };

/** Keeps only the size and the problems of each sentence. The sentences themselves are read again when wanted. */
export class CorpusReading {
  readonly totals = new CorpusTotals();
  private readonly list: BlockList<Tally>;

  constructor(
    readonly format: CorpusFormat,
    private lines: Lines,
  ) {
    this.list = new BlockList((text, line) => {
      const block = format.read(text, line);
      const { lineCount, linesSeen, problems } = block;
      return { line, lineCount, linesSeen, problems, content: this.totals.tally(block.content) };
    }, lines);
    for (const { content } of this.list.blocks) this.totals.add(content);
  }

  update(lines: Lines, change: LineChange): void {
    this.lines = lines;
    const { removed, added } = this.list.update(lines, change);
    for (const { content } of removed) this.totals.add(content, -1);
    for (const { content } of added) this.totals.add(content);
  }

  problems(): Problem[] {
    return problemsOf(this.list.blocks);
  }

  /** The tallies say which sentences hold a suspect tag, so only those are read again. */
  tagProblems(tagSet: CheckSettings['tagSet']): Problem[] {
    const suspects = suspectTags(this.totals.tagCounts, tagSet);
    if (suspects.size === 0) return [];
    const problems: Problem[] = [];
    for (const { line, content } of this.list.blocks) {
      if (problems.length >= MOST_TAG_PROBLEMS) break;
      if (!content.tags.some((tag) => tag !== null && suspects.has(tag))) continue;
      problems.push(
        ...this.format.read(this.lines, line).content.flatMap((sentence) => unknownTags(sentence, line, suspects)),
      );
    }
    return problems;
  }

  /** The sentences on any of the lines from `first` to `last`. */
  sentencesOn(first: number, last = first): DocumentSentence[] {
    const lines = wholeLines(first, last);
    return this.list
      .covering(first, last)
      .flatMap(({ line }) =>
        this.format
          .read(this.lines, line)
          .content.map((sentence) => ({ ...sentence, range: shiftRange(sentence.range, line), blockLine: line })),
      )
      .filter(({ range }) => rangesMeet(range, lines));
  }
}
