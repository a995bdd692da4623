import type { TaggedSentence } from '../../core/corpus/sentence';
import type { LexiconCounts } from '../../core/estimation/lexicon/counts';
import { TagGuesser } from '../../core/estimation/lexicon/tag-guesser';
import type { Words } from '../../core/formats/corpus';
import type { TaggingModel } from '../../core/interfaces/model';
import type { SavedTaggerCounts } from '../../core/models/hmm/saved';
import { TagCounter } from '../../core/models/hmm/tag-counter';
import type { TaggerOptions } from '../../core/models/hmm/tagger';
import { TaggerModel } from '../../core/models/hmm/tagger-model';
import { Tokenizer } from '../../core/text/tokenizer';
import { LimitError } from '../../core/util/errors';
import { increment } from '../../core/util/names';
import type { Steps } from '../../core/util/steps';
import { sum } from '../../core/util/sum';
import type { BlockContent, SentenceSummary } from '../documents/block-content';
import type { Document } from '../documents/document';
import { Follower } from '../documents/follower';
import { inSlices } from '../slices';
import { doubtsIn } from './doubts';
import { LearningModel, RecentSentences } from './learning-model';

/** The unknown-word model is trained again in the background once this share of the tokens has changed. */
const STALE_SHARE = 0.001;
/** Requests wait for that training if this share has changed, or if the corpus is so small that training is instant. */
const URGENT_SHARE = 0.1;
const QUICKLY_TRAINED_TOKENS = 3000;

/** The options of the tagger, and the counts from the model's other files. */
export interface Base {
  options: TaggerOptions;
  data?: SavedTaggerCounts;
  /** A model that is used in place of the HMM of these counts, and learns on top of its training. */
  trained?: TaggingModel;
  /** Whether the document is one of the model's files. */
  isMember?: boolean;
  /** Whether the document's own sentences are added. */
  learns: boolean;
}

/** A sentence that holds guesses. */
interface Review {
  blockContent: BlockContent;
  isGuess: boolean[];
  /** Whether the user has chosen some of its tags, and no doubt is left. */
  isSettled: boolean;
  isScored?: boolean;
}

/**
 * A tagger that follows an open corpus edit by edit, on the server's own thread, so that no answer waits for training.
 * Of a sentence under review it counts only the words that the user tagged. It is an HMM of its counts, until it is given
 * a trained model that knows all their tags.
 */
export class LiveTagger {
  private readonly counter = new TagCounter();
  private readonly follower: Follower;
  private readonly reviews = new Map<SentenceSummary, Review>();
  private readonly baseAdded: Promise<void>;
  private revision = -1;
  /** How the count of each word with its tag has changed since training last began. Typing and deleting cancel out. */
  private drift?: Map<string, number>;
  private parts?: { guesser: TagGuesser; tokenizer: Tokenizer };
  private training?: Promise<void>;
  private current?: TaggerModel;
  private readonly recent = new RecentSentences();
  private learning?: LearningModel;
  /** The corpus when a training last began: its size, and those of the recent sentences that it had. */
  private atTraining?: { tokens: number; covered: Set<Words> };

  constructor(
    private readonly document: Document,
    readonly base: Base,
  ) {
    this.follower = new Follower(document, (blockContent, sign) =>
      blockContent.summaries.forEach((summary) => this.take(summary, blockContent, sign)),
    );
    this.baseAdded = inSlices(this.addBase());
    this.learning = base.trained && new LearningModel(base.trained);
  }

  get lexicon(): LexiconCounts {
    return this.counter.lexicon;
  }

  get isTrainedInUse(): boolean {
    return this.base.trained !== undefined || (this.learning !== undefined && !this.hasNewTags());
  }

  /** The id of the kind of model that is in use. */
  get kind(): string {
    return this.isTrainedInUse ? this.learning!.trained.kind! : 'tagger';
  }

  /** Whether the corpus has tags that the trained model cannot give. One that may be half typed does not count. */
  hasNewTags(): boolean {
    const { tags, tagTotals } = this.lexicon;
    const knows = (tag: string): boolean => this.learning?.trained.knowsTag(tag) ?? true;
    const beginsKnown = (typed: string): boolean =>
      tags.all.some((tag) => tag.toLowerCase().startsWith(typed.toLowerCase()) && knows(tag));
    return tagTotals.some(
      (total, tag) => total > 0 && !knows(tags.all[tag]) && (total > 1 || !beginsKnown(tags.all[tag])),
    );
  }

  /** About how many tokens have been added, changed or removed since a training last began. */
  tokensSinceTraining(): number {
    if (!this.atTraining) return Infinity;
    const { tokens, covered } = this.atTraining;
    const fresh = this.trainable().filter((sentence) => !covered.has(sentence));
    return Math.max(sum(fresh.map(({ words }) => words.length)), Math.abs(this.tokenCount() - tokens));
  }

  /** Notes that a model is being trained on the corpus as it is now. Pass it to the function that is returned. */
  startTraining(): (trained: TaggingModel) => void {
    this.recent.startTraining();
    const { covered } = (this.atTraining = { tokens: this.tokenCount(), covered: new Set(this.trainable()) });
    return (trained) => {
      for (const [summary, sentence] of this.recent.all) if (covered.has(sentence)) this.recent.all.delete(summary);
      this.learning = new LearningModel(trained);
    };
  }

  /** Updates the counts. Until the caller's next `await`, `model` matches the document's current text. */
  async catchUp(): Promise<void> {
    await this.baseAdded;
    for (;;) {
      await this.follower.catchUp();
      this.counter.checkLimit();
      this.followGuesses();
      const [changes, tokens] = [this.changedTokens(), this.tokenCount()];
      const isUrgent = changes > 0 && (changes > URGENT_SHARE * tokens || tokens < QUICKLY_TRAINED_TOKENS);
      if (this.isTrainedInUse || (this.parts && !isUrgent)) return;
      await this.train();
    }
  }

  /** Catches up, and trains the unknown-word model again if it is stale. Call it in a pause in typing. */
  async refresh(): Promise<void> {
    await this.catchUp();
    if (!this.isTrainedInUse && this.changedTokens() > STALE_SHARE * this.tokenCount()) await this.train();
  }

  /** The current model, or `undefined` while there is nothing to learn from. */
  model(): TaggingModel | undefined {
    if (this.tokenCount() === 0) return undefined;
    if (this.isTrainedInUse) return this.learning!.after(this.recent.all.values());
    return (this.current ??= new TaggerModel(this.counter.counts(), this.base.options, this.parts));
  }

  /** Calls `ask` with a model that leaves this sentence out of its counts, unless no other counts would remain. */
  without<Result>(summary: SentenceSummary | undefined, ask: (model: TaggingModel) => Result): Result | undefined {
    if (this.isTrainedInUse && summary && this.recent.all.has(summary))
      return ask(
        this.learning!.after([...this.recent.all].flatMap(([other, words]) => (other === summary ? [] : words))),
      );
    if (this.isTrainedInUse) return this.model() && ask(this.model()!);
    const isLeftOut = summary !== undefined && summary.words.length < this.tokenCount() && this.addCounts(summary, -1);
    if (!isLeftOut) return this.model() && ask(this.model()!);
    try {
      return ask(new TaggerModel(this.counter.counts(), this.base.options, this.parts));
    } finally {
      this.addCounts(summary, 1);
    }
  }

  /** Finds the doubtful guesses: only in `new` sentences, or in `all` those that later evidence may affect. */
  async findDoubts(doubtBelow: number, which: 'new' | 'all'): Promise<void> {
    await this.catchUp();
    await inSlices(this.scoreGuesses(doubtBelow, which));
  }

  private *scoreGuesses(doubtBelow: number, which: 'new' | 'all'): Steps<void> {
    const { document } = this;
    const { version } = document;
    const settled: [SentenceSummary, Review][] = [];
    for (const [summary, review] of this.reviews) {
      const [model, { corpus }] = [this.model(), document];
      // The tags in a tree may be a parser's, and the tagger's doubts are not about those.
      if (!model || !corpus || corpus.format.name === 'trees' || document.version !== version) break;
      if (review.isScored && (which === 'new' || review.isSettled)) continue;
      review.isScored = true;
      try {
        const doubts = doubtsIn(model, corpus.format, { ...review, summary }, doubtBelow);
        document.guesses.doubts.set(summary, doubts);
        if (doubts.length === 0 && review.isGuess.includes(false)) settled.push([summary, review]);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
      }
      yield;
    }
    for (const [summary, review] of settled)
      if (this.reviews.get(summary) === review) this.replaceReview(summary, { ...review, isSettled: true });
  }

  tokenCount(): number {
    return this.lexicon.tagTotals.reduce((sum, count) => sum + count, 0);
  }

  /** The recent sentences that a training would use. It leaves out those that still hold guesses. */
  private trainable(): Words[] {
    return [...this.recent.all].flatMap(([summary, sentence]) => (this.reviews.has(summary) ? [] : sentence));
  }

  private changedTokens(): number {
    let total = 0;
    for (const change of this.drift?.values() ?? []) total += Math.abs(change);
    return total;
  }

  private train(): Promise<void> {
    return (this.training ??= inSlices(this.trainParts()).finally(() => (this.training = undefined)));
  }

  private *trainParts(): Steps<void> {
    this.drift = new Map();
    const guesser = yield* TagGuesser.training(this.lexicon);
    const vocabulary = this.lexicon.vocabulary();
    yield;
    const expansions = new Map([...(this.base.data?.expansions ?? []), ...this.counter.counts().expansions]);
    yield;
    this.parts = { guesser, tokenizer: new Tokenizer(vocabulary, expansions) };
    this.current = undefined;
  }

  private *addBase(): Steps<void> {
    if (!this.base.data) return;
    const { lexicon, trigrams } = this.base.data;
    for (const tag of lexicon.tags) this.lexicon.tags.intern(tag);
    for (const trigram of trigrams) this.counter.addTrigram(trigram);
    for (const [word, counts] of lexicon.words) {
      for (const [tag, count] of counts) this.lexicon.add(word, lexicon.tags[tag], count);
      yield;
    }
  }

  private take(summary: SentenceSummary, blockContent: BlockContent, sign: 1 | -1): void {
    const isGuess = sign > 0 ? this.document.guesses.in(summary) : undefined;
    if (isGuess) this.reviews.set(summary, { blockContent, isGuess, isSettled: false });
    this.count(summary, sign);
    if (sign < 0) this.reviews.delete(summary);
  }

  private followGuesses(): void {
    const { guesses } = this.document;
    if (this.revision === guesses.revision) return;
    this.revision = guesses.revision;
    const blockContents = new Map([...this.reviews].map(([summary, { blockContent }]) => [summary, blockContent]));
    for (const { summary, block } of guesses.marked) blockContents.set(summary, block.content);
    for (const [summary, blockContent] of blockContents) {
      const [isGuess, before] = [guesses.in(summary), this.reviews.get(summary)?.isGuess];
      if (isGuess === before || isGuess?.every((flag, at) => flag === before?.[at])) continue;
      guesses.doubts.delete(summary);
      this.replaceReview(summary, isGuess && { blockContent, isGuess, isSettled: false });
    }
  }

  private replaceReview(summary: SentenceSummary, review: Review | undefined): void {
    this.count(summary, -1);
    if (review) this.reviews.set(summary, review);
    else this.reviews.delete(summary);
    this.count(summary, 1);
  }

  private countsWhole(summary: SentenceSummary): boolean {
    const isReviewed = this.reviews.get(summary)?.isSettled ?? true;
    return this.base.learns && isReviewed && summary.words.length > 0 && !summary.tags.includes(null);
  }

  /** Adds or subtracts the sentence's counts, and returns whether any part of it is counted. */
  private addCounts(summary: SentenceSummary, sign: 1 | -1): boolean {
    const review = this.reviews.get(summary);
    if (this.countsWhole(summary)) this.counter.add(summary as TaggedSentence, sign);
    else if (this.base.learns && review?.isGuess.includes(false)) {
      summary.tags.forEach(
        (tag, at) => tag !== null && !review.isGuess[at] && this.lexicon.add(summary.words[at], tag, sign),
      );
    } else return false;
    return true;
  }

  private count(summary: SentenceSummary, sign: 1 | -1): void {
    if (!this.addCounts(summary, sign)) return;
    const [{ drift }, isWhole, isGuess] = [this, this.countsWhole(summary), this.reviews.get(summary)?.isGuess];
    if (sign < 0) this.recent.remove(summary, !isGuess);
    else this.recent.add(summary, isGuess ? summary.tags.map((tag, at) => (isGuess[at] ? null : tag)) : summary.tags);
    summary.tags.forEach((tag, at) => {
      if (!drift || (!isWhole && isGuess![at])) return;
      const key = `${summary.words[at]}\n${tag}`;
      increment(drift, key, sign);
      if (drift.get(key) === 0) drift.delete(key);
    });
    this.current = undefined;
  }
}
