import type { TaggedSentence } from '../../corpus/sentence';
import { LexiconCounts } from '../../estimation/lexicon/counts';
import { ContractionCounter, type Expansions } from '../../text/contractions';
import { UserError } from '../../util/errors';
import { EDGE, type Trigram } from './transitions';

const MAX_TAGS = 3000;

/** The counts that a tagger is built from. */
export interface TaggerCounts {
  lexicon: LexiconCounts;
  trigrams: Trigram[];
  /** The contractions of raw text, with the words that they stand for. */
  expansions: Expansions;
}

/** A pair of tags. Following `next` from history to history counts trigrams without a single hash lookup. */
interface History {
  older: number;
  previous: number;
  /** Both arrays are indexed by the next tag minus `EDGE`. */
  counts: number[];
  next: History[];
}

/** Counts tagged sentences. A sign of -1 subtracts a sentence again. */
export class TagCounter {
  readonly lexicon = new LexiconCounts();
  readonly contracted = new ContractionCounter();
  private readonly histories = new Map<string, History>();
  private readonly start = this.historyOf(EDGE, EDGE);

  add({ words, tags, contractions }: TaggedSentence, sign: 1 | -1 = 1): void {
    if (contractions) this.contracted.add(words, contractions, sign);
    let history = this.start;
    for (let index = 0; index < words.length; index++) {
      const tag = this.lexicon.add(words[index], tags[index], sign);
      history.counts[tag - EDGE] = (history.counts[tag - EDGE] ?? 0) + sign;
      history = history.next[tag - EDGE] ??= this.historyOf(history.previous, tag);
    }
    history.counts[0] = (history.counts[0] ?? 0) + sign;
  }

  addTrigram([older, previous, next, count]: Trigram): void {
    const { counts } = this.historyOf(older, previous);
    counts[next - EDGE] = (counts[next - EDGE] ?? 0) + count;
  }

  checkLimit(): void {
    if (this.lexicon.tags.size > MAX_TAGS) throw new UserError(`it has more than ${MAX_TAGS} tags, which is the limit`);
  }

  /** Returns the counts. Their lexicon is not a copy, so it changes with the counter. */
  counts(): TaggerCounts {
    const { lexicon } = this;
    const trigrams: Trigram[] = [];
    const follows = new Uint8Array(lexicon.tags.size - EDGE);
    for (const { older, previous, counts } of this.histories.values()) {
      counts.forEach((count, next) => {
        if (count === 0) return;
        trigrams.push([older, previous, next + EDGE, count]);
        follows[next] = 1;
      });
    }
    // A tag that occurs only in the lexicon would be on no path, so it is counted as a sentence of one word.
    lexicon.tagTotals.forEach((total, tag) => {
      if (total > 0 && !follows[tag - EDGE]) trigrams.push([EDGE, EDGE, tag, 1], [EDGE, tag, EDGE, 1]);
    });
    const expansions = this.contracted.expansions((word) => lexicon.wordTotals[lexicon.findWord(word) ?? -1] ?? 0);
    return { lexicon, trigrams, expansions };
  }

  private historyOf(older: number, previous: number): History {
    const [key, { histories }] = [`${older} ${previous}`, this];
    return histories.get(key) ?? histories.set(key, { older, previous, counts: [], next: [] }).get(key)!;
  }
}

export function countTags(sentences: Iterable<TaggedSentence>): TaggerCounts {
  const counter = new TagCounter();
  for (const sentence of sentences) {
    counter.add(sentence);
    counter.checkLimit();
  }
  return counter.counts();
}
