import type { WordScoresView } from '../../../protocol/sequence-views';
import type { Words } from '../../formats/corpus';
import type { Model, Sample, SampleOptions, Scored, WordTerms } from '../../interfaces/model';
import type { Expansions } from '../../text/contractions';
import { Tokenizer } from '../../text/tokenizer';
import { LimitError } from '../../util/errors';
import type { BackOffModel } from './back-off-model';
import { explainWords, orNull } from './explain-words';
import { sampleWords } from './sample';
import { RESERVED_WORDS } from './vocabulary';
import { writeArpa } from './write-arpa';

const MAX_WORDS_EXPLAINED = 1000;
const MAX_WORDS_SAMPLED = 1000;

export const describeOrder = (order: number): string =>
  `${['Unigram', 'Bigram', 'Trigram'][order - 1] ?? `${order}-gram`} model`;

/** Returns a tokenizer that keeps `<s>`, `</s>` and `<unk>` whole. */
export function tokenizerFor(frequencies: [word: string, count: number][], expansions?: Expansions): Tokenizer {
  return new Tokenizer(
    new Map([...frequencies, ...RESERVED_WORDS.map((word): [string, number] => [word, 1])]),
    expansions,
  );
}

interface Parts {
  model: BackOffModel;
  summary: string;
  /** Returns the count of each word, by word id. */
  frequencies: () => readonly number[];
  expansions?: Expansions;
  saved?: Model['saved'];
}

export class NgramModel implements Model {
  readonly verb = 'score';
  readonly kind = 'lm';
  readonly summary: string;
  readonly saved: Model['saved'];
  readonly texts: Model['texts'] = { arpa: (warn) => writeArpa(this.parts.model, warn) };
  private lazyTokenizer?: Tokenizer;

  constructor(private readonly parts: Parts) {
    this.summary = parts.summary;
    this.saved = parts.saved;
  }

  get tokenizer(): Tokenizer {
    const { words } = this.parts.model.tables;
    return (this.lazyTokenizer ??= tokenizerFor(
      this.parts.frequencies().map((count, id) => [words.all[id], count]),
      this.parts.expansions,
    ));
  }

  knowsTag(): boolean {
    return false;
  }

  vocabulary(): string[] {
    return this.parts.model.tables.words.all.slice(RESERVED_WORDS.length);
  }

  wordTerms(words: readonly string[]): WordTerms {
    return this.parts.model.terms(words);
  }

  score({ words }: Words): Scored {
    const { log10s, isUnknown } = this.wordTerms(words);
    return {
      log10: orNull(log10s.reduce((sum, term) => sum + term, 0)),
      unknown: words.filter((_, position) => isUnknown[position]),
    };
  }

  explain({ words }: Words): WordScoresView {
    if (words.length > MAX_WORDS_EXPLAINED)
      throw new LimitError(`The sentence is past the limit of ${MAX_WORDS_EXPLAINED} words for an explanation.`);
    return explainWords(this.parts.model, words);
  }

  sample({ random, length = MAX_WORDS_SAMPLED }: SampleOptions): Sample {
    return sampleWords(this.parts.model, random, length);
  }
}
