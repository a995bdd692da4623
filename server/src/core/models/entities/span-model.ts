import { counted } from '../../../protocol/numbers';
import type { SpansView } from '../../../protocol/sequence-views';
import { iob2Tags, readSpanTag, spansOf, type LabelledSpan } from '../../corpus/spans';
import type { LabelSets } from '../../corpus/tag-set-match';
import type { Words } from '../../formats/corpus';
import type { Decoded, Model, Scored } from '../../interfaces/model';
import { canonical } from '../../text/spelling';
import { Tokenizer } from '../../text/tokenizer';
import { LimitError, type Checkpoint } from '../../util/errors';
import { toLog10 } from '../../util/log-space';
import { vocabularyOf, type SpanCounts } from './counts';
import { saveSpanCounts } from './saved';
import { SpanFinder } from './span-finder';
import type { SpanLattice } from './span-lattice';
import { explainSpanTrellis } from './span-trellis';
import { MIN_RIVAL_CONFIDENCE, spansView } from './spans-view';
import { labelOfState, isInside } from './states';

const MAX_WORDS_EXPLAINED = 1000;
/** The limit on the terms of a trellis, which has one for each pair of tags at each word. */
const MAX_TERMS_EXPLAINED = 10_000_000;

export class SpanModel implements Model {
  readonly verb = 'tag';
  readonly kind = 'entities';
  readonly summary: string;
  private readonly finder: SpanFinder;
  private readonly words: Map<string, number>;
  private lazyTokenizer?: Tokenizer;

  constructor(
    private readonly counts: SpanCounts,
    checkpoint?: Checkpoint,
  ) {
    this.finder = new SpanFinder(counts, checkpoint);
    this.words = vocabularyOf(counts);
    let [tokens, spans] = [0, 0];
    for (const count of this.words.values()) tokens += count;
    for (const [, , , state, count] of counts.steps) if (labelOfState(state) >= 0 && !isInside(state)) spans += count;
    const sizes = [counted(tokens, 'token'), counted(spans, 'span'), counted(counts.labels.length, 'label')];
    this.summary = `Span finder: ${sizes.join(', ')}`;
  }

  get tokenizer(): Tokenizer {
    return (this.lazyTokenizer ??= new Tokenizer(this.words, this.counts.expansions));
  }

  /** Tests for a tag of this model. It rejects `0`, `_` and `-`, or else `1/0` would read as a tagged word. */
  knowsTag(text: string): boolean {
    const tag = readSpanTag(text);
    return tag ? this.finder.labels.find(tag.label) !== undefined : this.finder.tagNames.includes(text);
  }

  labelSets(): LabelSets {
    return { tags: this.finder.tagNames };
  }

  decode({ words, tags: given }: Words): Decoded {
    let lattice: SpanLattice;
    try {
      lattice = this.finder.lattice(words, given);
    } catch (failure) {
      if (!(failure instanceof LimitError)) throw failure;
      const error = failure.message;
      const empty = { tags: null, log10: null, totalLog10: null, spans: [], error };
      return { output: null, problem: error, details: () => ({ words, unknown: this.unknown(words), ...empty }) };
    }
    const { states, logProbability } = lattice.best();
    const decodedTags = states.map((state) => this.finder.tagNames[state]);
    const foreign = given ? this.foreignSpans(given) : [];
    const tags = foreign.length > 0 ? iob2Tags([...spansOf(decodedTags), ...foreign], words.length) : decodedTags;
    return {
      output: words.map((word, at) => `${word}/${tags[at]}`).join(' '),
      tags,
      details: () => ({
        words,
        tags,
        unknown: this.unknown(words),
        log10: toLog10(logProbability),
        totalLog10: toLog10(lattice.total),
        spans: spansOf(tags).map((span) => ({
          ...span,
          text: words.slice(span.start, span.end).join(' '),
          confidence: this.confidence(lattice, span),
        })),
      }),
    };
  }

  score({ words }: Words): Scored {
    const unknown = this.unknown(words);
    try {
      return { log10: toLog10(this.finder.lattice(words).total), unknown };
    } catch (error) {
      if (error instanceof LimitError) return { log10: null, unknown, error: error.message };
      throw error;
    }
  }

  explain({ words, tags, pins }: Words): SpansView {
    const { tagNames, labels } = this.finder;
    const maxWords = Math.min(MAX_WORDS_EXPLAINED, Math.floor(MAX_TERMS_EXPLAINED / tagNames.length ** 2));
    if (words.length > maxWords)
      throw new LimitError(`The sentence is past the limit of ${maxWords} words for a trellis.`);
    const lattice = this.finder.lattice(words, pins);
    const columns = words.map((word, at) => ({
      word,
      unknown: !this.words.has(canonical(word)),
      givenTag: tags?.[at] ?? undefined,
      pinnedTag: pins?.[at] ?? undefined,
    }));
    const trellis = explainSpanTrellis(lattice, columns, tagNames);
    const chosen = spansOf(trellis.bestTags ?? []).map((span) => ({
      ...span,
      confidence: this.confidence(lattice, span),
    }));
    const likely = lattice
      .likelySpans(MIN_RIVAL_CONFIDENCE)
      .map((span) => ({ ...span, label: labels.all[span.label] }));
    return spansView(trellis, chosen, likely);
  }

  saved(): { kind: string; options: object; data: unknown } {
    return { kind: this.kind, options: {}, data: saveSpanCounts(this.counts) };
  }

  private unknown(words: readonly string[]): string[] {
    return words.filter((word) => !this.words.has(canonical(word)));
  }

  /** Returns the given spans whose labels the model lacks. They are kept as they are. */
  private foreignSpans(given: readonly (string | null)[]): LabelledSpan[] {
    const placed = given.map((tag) => (tag !== null && readSpanTag(tag)?.isBare === false ? tag : null));
    return spansOf(placed).filter(({ label }) => this.finder.labels.find(label) === undefined);
  }

  private confidence(lattice: SpanLattice, { label, start, end }: LabelledSpan): number {
    const id = this.finder.labels.find(label);
    return id === undefined ? 1 : lattice.confidence(id, start, end);
  }
}
