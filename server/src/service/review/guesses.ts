import type { Sentence } from '../../core/corpus/sentence';
import type { Block } from '../../core/formats/blocks';
import type { Entry } from '../../core/formats/unreviewed-list';
import type { TagChance } from '../../core/markov/posteriors';
import { locate, marksOf } from '../../core/sources/review/locate';
import { entriesOf, isAnnotated, isUnreviewed, type Mark } from '../../core/sources/review/marks';
import { append, increment } from '../../core/util/names';
import { changedItems } from '../../core/util/shared-ends';
import type { Range } from '../../protocol/text';
import type { BlockContent, SentenceSummary } from '../documents/block-content';
import { carryOver, carryOverWords } from './carry-marks';
import { areEqual, lettersOf, pairSentences, placedIn, textOf, type Placed } from './pairing';
import { copyMark, RecentGuesses, taggingKey, type LiveMark } from './recent-guesses';

/** A guessed tag that the model is not sure of. */
export interface Doubt {
  tag: string;
  word: string;
  posterior: number;
  /** The likeliest other tag. */
  rival?: TagChance;
  /** The range of the tag, with lines counted from the start of its block. */
  range: Range;
}

/** A sentence as a model has annotated it, for an edit that may or may not be applied. */
export interface ModelOutput extends Sentence {
  /** For each word, whether the model chose its tag. */
  isGuess: readonly boolean[];
  isTree: boolean;
}

export interface Marked extends Placed {
  mark: LiveMark;
  isUnreviewed: boolean;
}

const outputKey = ({ words, tags }: Sentence): string => `${words.length} ${lettersOf(words)} ${lettersOf(tags)}`;

const isBroken = ({ content, problems }: Block<BlockContent>): boolean =>
  content.summaries.length === 0 && problems.some(({ severity }) => severity === 'error');

/** Updates or creates a mark, so that each of the sentence's tags is a guess or the user's, as `isGuess` says. */
function withFlags(mark: LiveMark | undefined, { tags }: Sentence, isGuess: readonly boolean[]): LiveMark {
  const result = mark ?? { tags: tags.map(() => new Set<string>()) };
  tags.forEach((tag, at) => tag !== null && (isGuess[at] ? result.tags[at].add(tag) : result.tags[at].delete(tag)));
  return result;
}

export const markOfOutput = (output: ModelOutput, mark?: LiveMark): LiveMark =>
  Object.assign(withFlags(mark, output, output.isGuess), output.isTree && { isTree: true, parsedText: undefined });

/**
 * Which tags and trees of an open document are a model's unreviewed guesses. A mark follows its sentence through
 * edits, undo and redo. Another sentence with the same words has a mark of its own, or none.
 */
export class Guesses {
  /** Increases whenever marks change without an edit, as when the user accepts a guess. */
  revision = 0;
  /** The doubtful tags of each sentence. The live tagger fills this in. */
  readonly doubts = new WeakMap<SentenceSummary, readonly Doubt[]>();
  /** The entries whose sentences cannot be read at present, such as a tree that lacks a bracket. */
  missing: readonly Entry[] = [];
  private readonly marks = new Map<SentenceSummary, Marked>();
  /** What the next edit may write, by `outputKey`. */
  private expected = new Map<string, ModelOutput[]>();
  private blocks?: readonly Block<BlockContent>[];

  constructor(private readonly recent = new RecentGuesses()) {}

  get isEmpty(): boolean {
    return this.marks.size === 0;
  }

  /** Whether an edit can change any mark. */
  get isFollowing(): boolean {
    return !this.isEmpty || !this.recent.isEmpty || this.expected.size > 0 || this.missing.length > 0;
  }

  get hasBrokenSentences(): boolean {
    return this.blocks?.some(isBroken) ?? false;
  }

  /**
   * The sentences that have a mark, in no order. A reviewed sentence may still have one, for the guesses that an undo
   * would bring back.
   */
  get marked(): Iterable<Marked> {
    return this.marks.values();
  }

  /** All the sentences that can hold guesses, in order. */
  sentences(): Placed[] {
    return placedIn(this.blocks ?? []).filter(({ summary }) => isAnnotated(summary));
  }

  markOf(summary: SentenceSummary): LiveMark | undefined {
    return this.marks.get(summary)?.mark;
  }

  isUnreviewed(summary: SentenceSummary | undefined): boolean {
    return this.marks.get(summary!)?.isUnreviewed ?? false;
  }

  /** For each word, whether its tag is a guess. It returns `undefined` if the sentence has no guesses. */
  in(summary: SentenceSummary | undefined): boolean[] | undefined {
    const flags = summary && this.markOf(summary)?.tags.map((tags, at) => tags.has(summary.tags[at]!));
    return flags?.includes(true) ? flags : undefined;
  }

  setMark(placed: Placed, mark: LiveMark | undefined): void {
    this.put(placed, mark);
    this.revision++;
  }

  /** Marks the `outputs` if the next edit writes them. */
  expect(outputs: readonly ModelOutput[]): void {
    const byKey = new Map<string, ModelOutput[]>();
    for (const output of outputs) append(byKey, outputKey(output), output);
    for (const [key, copies] of byKey) this.expected.set(key, copies.reverse());
  }

  /** Sets which tags of a sentence are guesses. It does nothing if the sentence has no mark. */
  setFlags(summary: SentenceSummary, isGuess: readonly boolean[]): void {
    const marked = this.marks.get(summary);
    if (marked) this.setMark(marked, withFlags(marked.mark, summary, isGuess));
  }

  /** Calls `setFlags` on each sentence with these words and tags. With `line`, the sentence must start there. */
  record(words: readonly string[], tags: readonly (string | null)[], isGuess: readonly boolean[], line?: number): void {
    for (const { summary, block } of [...this.marked]) {
      const isThere = line === undefined || block.line + summary.range.start.line === line;
      if (isThere && areEqual(summary.words, words) && areEqual(summary.tags, tags)) this.setFlags(summary, isGuess);
    }
  }

  /** Accepts the sentence's current tags and tree as the user's. */
  accept(summary: SentenceSummary): void {
    const marked = this.marks.get(summary);
    if (!marked) return;
    const mark = withFlags(marked.mark, summary, []);
    mark.isTree = false;
    if (mark.parsedText === textOf(marked)) mark.parsedText = undefined;
    this.setMark(marked, mark);
  }

  /** Renames a tag in all marks, so that a guess stays a guess under its new name. */
  rename(tag: string, newName: string): void {
    for (const { mark } of this.marked) for (const tags of mark.tags) if (tags.has(tag)) tags.add(newName);
  }

  /** Moves the marks to the document's new blocks. Call it after each edit, and whenever the text is read afresh. */
  follow(blocks: readonly Block<BlockContent>[], isKeystroke = false): void {
    const before = this.blocks;
    this.blocks = blocks;
    if (!before || before === blocks || !this.isFollowing) return;
    const { gone, come } = changedItems(before, blocks);
    const [removed, added] = [placedIn(gone), placedIn(come)];
    const pairs = pairSentences(removed, added);
    const paired = new Set(pairs.values());
    const lost = removed.filter((placed) => !paired.has(placed));
    const fresh = added.filter((placed) => !pairs.has(placed));
    const marked = ({ summary }: Placed): { summary: SentenceSummary; mark: LiveMark | undefined } => ({
      summary,
      mark: this.markOf(summary),
    });

    const marks = new Map<Placed, LiveMark | undefined>();
    for (const [next, old] of pairs) marks.set(next, carryOver(marked(old), next.summary, isKeystroke));
    carryOverWords(
      lost.map(marked),
      fresh.map(({ summary }) => summary),
    ).forEach((mark, at) => marks.set(fresh[at], mark));
    const unchanged = new Set([...pairs].flatMap(([next, old]) => (differs(old, next) ? [] : [next, old])));
    const changed = added.filter((next) => !unchanged.has(next));
    // What is typed is the user's, even if a model wrote the same elsewhere.
    if (!isKeystroke || removed.length === 0) this.recall(changed, pairs, marks);
    this.takeExpected(changed, marks);
    this.followMissing(come.some(isBroken) ? lost : [], fresh, marks);

    this.rememberCopies(removed.filter((old) => !unchanged.has(old)));
    for (const { summary } of removed) this.marks.delete(summary);
    for (const placed of added) this.put(placed, marks.get(placed));
  }

  /** Restores the recent marks of all sentences, for a text that a model annotated before it was opened as a corpus. */
  recallAll(): void {
    const marks = new Map<Placed, LiveMark | undefined>();
    this.recall(this.sentences(), new Map(), marks);
    for (const [placed, mark] of marks) if (!this.markOf(placed.summary)) this.setMark(placed, mark);
  }

  private recall(
    changed: readonly Placed[],
    pairs: ReadonlyMap<Placed, Placed>,
    marks: Map<Placed, LiveMark | undefined>,
  ): void {
    const arrivals = new Map<string, number>();
    for (const next of changed) {
      const [key, old] = [taggingKey(next.summary), pairs.get(next)?.summary];
      const mark = this.recent.recall(key, arrivals.get(key) ?? 0);
      increment(arrivals, key);
      // The same text has other tags when another column is read, and no sentence has arrived.
      if (!mark || (old && (marks.get(next) || textOf(pairs.get(next)!) === textOf(next)))) continue;
      // A mark returns only if all its guesses arrive in one edit. A person would write them one at a time.
      const isAtOnce = (before: SentenceSummary): boolean =>
        mark.parsedText === undefined
          ? next.summary.tags.every((tag, at) => !mark.tags[at].has(tag!) || before.tags[at] !== tag)
          : mark.parsedText === textOf(next);
      if (!old || old.isRaw || isAtOnce(old)) marks.set(next, copyMark(mark));
    }
  }

  private takeExpected(changed: readonly Placed[], marks: Map<Placed, LiveMark | undefined>): void {
    if (this.expected.size === 0 || changed.length === 0) return;
    for (const next of changed) {
      const output = this.expected.get(outputKey(next.summary))?.pop();
      if (output) marks.set(next, markOfOutput({ ...output, tags: next.summary.tags }, marks.get(next)));
    }
    this.expected = new Map();
  }

  private followMissing(
    broken: readonly Placed[],
    fresh: readonly Placed[],
    marks: Map<Placed, LiveMark | undefined>,
  ): void {
    if (this.missing.length > 0) {
      // The copies are counted among the sentences that have just become readable.
      const entries = this.missing.map((entry) => ({ ...entry, copies: 1 }));
      const arrivals = fresh.filter(({ summary }) => isAnnotated(summary));
      const matches = locate(
        entries,
        arrivals.map(({ summary }) => summary),
      );
      for (const [index, mark] of marksOf(matches)) marks.set(arrivals[index], marks.get(arrivals[index]) ?? mark);
      const found = new Set(matches.map(({ entry }) => entry));
      this.missing = this.hasBrokenSentences ? this.missing.filter((_, at) => !found.has(entries[at])) : [];
    }
    const markOf = (summary: SentenceSummary): Mark | undefined =>
      this.isUnreviewed(summary) ? this.markOf(summary) : undefined;
    const summaries = broken.map(({ summary }) => summary);
    if (summaries.some(markOf)) this.missing = [...this.missing, ...entriesOf(summaries, markOf)];
  }

  private rememberCopies(removed: readonly Placed[]): void {
    const copies = new Map<string, (LiveMark | undefined)[]>();
    for (const { summary } of removed) append(copies, taggingKey(summary), this.markOf(summary));
    for (const [key, marks] of copies) this.recent.remember(key, marks);
  }

  private put({ summary, block }: Placed, mark: LiveMark | undefined): void {
    this.marks.delete(summary);
    if (!mark || !isAnnotated(summary)) return;
    if (mark.isTree) mark.parsedText ??= textOf({ summary, block });
    else if (mark.parsedText !== undefined) mark.isTree = mark.parsedText === textOf({ summary, block });
    this.recent.remember(taggingKey(summary), [mark]);
    const isOpen = isUnreviewed(summary, mark);
    // A sentence that has lost its guessed tags, as by an undo, is the user's to tag.
    const mayReturn =
      !summary.tags.includes(null) && (mark.parsedText !== undefined || mark.tags.some(({ size }) => size > 0));
    if (isOpen || mayReturn) this.marks.set(summary, { summary, block, mark, isUnreviewed: isOpen });
  }
}

const differs = (old: Placed, next: Placed): boolean =>
  !areEqual(old.summary.tags, next.summary.tags) || textOf(old) !== textOf(next);
