import { counted } from '../../../protocol/numbers';
import type { TrellisView } from '../../../protocol/sentence-views';
import type { LabelSets } from '../../corpus/tag-set-match';
import type { Candidates } from '../../estimation/lexicon/lexicon';
import type { TagGuesser } from '../../estimation/lexicon/tag-guesser';
import type { Words } from '../../formats/corpus';
import { writeMarkov } from '../../formats/markov/write-markov';
import { quote } from '../../formats/problem';
import type {
  Decoded,
  Model,
  RunOptions,
  Sample,
  SampleOptions,
  Scored,
  TagChances,
  TagCounts,
  TaggingModel,
} from '../../interfaces/model';
import { forward } from '../../markov/forward-backward';
import { UNKNOWN_WORD, type MarkovModel } from '../../markov/markov-model';
import { tagPosteriors } from '../../markov/posteriors';
import { viterbi } from '../../markov/viterbi';
import { Tokenizer } from '../../text/tokenizer';
import { LimitError } from '../../util/errors';
import { share, toLog10 } from '../../util/log-space';
import { describeMarkov, HmmModel } from './hmm-model';
import { rankedPaths, trellisOf } from './lattice-model';
import { saveTagger } from './saved';
import { modelOfTagger } from './starting-models';
import type { TaggerCounts } from './tag-counter';
import { Tagger, type TaggerOptions } from './tagger';

function unknownWords(words: string[], candidates: Candidates[]): string[] {
  return words.filter((_, position) => !candidates[position].known);
}

export class TaggerModel implements TaggingModel {
  readonly verb = 'tag';
  readonly kind = 'tagger';
  readonly summary: string;
  readonly tagger: Tagger;
  /** The string `/TAG ` for each tag. Building it again for every word is slow. */
  private readonly tagSuffixes: string[];
  private lazyTokenizer?: Tokenizer;
  private asHmm?: HmmModel;

  /** `reused` has the parts that are costly to build, taken from a model with nearly the same counts. */
  constructor(
    counts: TaggerCounts,
    options: TaggerOptions,
    reused: { guesser?: TagGuesser; tokenizer?: Tokenizer } = {},
  ) {
    this.tagger = new Tagger(counts, options, reused.guesser);
    this.lazyTokenizer = reused.tokenizer;
    this.tagSuffixes = this.tagger.tagNames.map((tag) => `/${tag} `);
    const { tagTotals, words } = counts.lexicon;
    const tokens = tagTotals.reduce((sum, count) => sum + count, 0);
    const sizes = [counted(tokens, 'token'), counted(words.size, 'word form'), counted(tagTotals.length, 'tag')];
    this.summary = `${options.order === 3 ? 'Trigram' : 'Bigram'} tagger: ${sizes.join(', ')}`;
  }

  get notes(): readonly string[] {
    return this.tagger.notes;
  }

  get tokenizer(): Tokenizer {
    return (this.lazyTokenizer ??= new Tokenizer(
      this.tagger.counts.lexicon.vocabulary(),
      this.tagger.counts.expansions,
    ));
  }

  knowsTag(tag: string): boolean {
    return this.tagger.counts.lexicon.findTag(tag) !== undefined;
  }

  labelSets(): LabelSets {
    return { tags: this.tagger.tagNames.filter((tag) => this.knowsTag(tag)) };
  }

  unknownAmong(words: string[]): boolean[] {
    return this.tagger.candidates(words).map(({ known }) => !known);
  }

  decode({ words, tags: given }: Words, options?: RunOptions): Decoded {
    const { tagger } = this;
    const candidates = tagger.candidates(words);
    const failure = (problem: string, error?: string): Decoded => ({
      output: null,
      problem,
      details: () => ({
        words,
        tags: null,
        unknown: unknownWords(words, candidates),
        log10: null,
        totalLog10: null,
        error,
      }),
    });
    try {
      const lattice = tagger.lattice(candidates, given);
      const { states, logProbability } = viterbi(lattice);
      if (!states) return failure(whyNoPath(unknownWords(words, candidates)));
      const tags = new Array<string>(words.length);
      let output = '';
      for (let at = 0; at < words.length; at++) {
        const kept = given?.[at];
        tags[at] = kept ?? tagger.tagNames[states[at]];
        output += words[at];
        output += at === words.length - 1 ? `/${tags[at]}` : kept ? `/${kept} ` : this.tagSuffixes[states[at]];
      }
      return {
        output,
        tags,
        ranked: options?.best ? rankedPaths(lattice, { words, tags: given }, tagger.tagNames, options.best) : undefined,
        details: () => ({
          words,
          tags,
          unknown: unknownWords(words, candidates),
          log10: toLog10(logProbability),
          totalLog10: toLog10(forward(lattice).total),
        }),
      };
    } catch (error) {
      if (error instanceof LimitError) return failure(error.message, error.message);
      throw error;
    }
  }

  score({ words }: Words): Scored {
    const candidates = this.tagger.candidates(words);
    const unknown = unknownWords(words, candidates);
    try {
      return { log10: toLog10(forward(this.tagger.lattice(candidates)).total), unknown };
    } catch (error) {
      if (error instanceof LimitError) return { log10: null, unknown, error: error.message };
      throw error;
    }
  }

  chances({ words, tags }: Words): TagChances {
    const lattice = this.tagger.lattice(this.tagger.candidates(words), tags);
    const { chances, total } = tagPosteriors(lattice, this.tagger.tagNames);
    return { chances, certainty: share(viterbi(lattice).logProbability, total) };
  }

  explain(sentence: Words): TrellisView {
    const { tagger } = this;
    const candidates = tagger
      .candidates(sentence.words)
      .map((column, at) => tagger.pinned(column, sentence.pins?.[at] ?? null));
    const view = trellisOf(
      sentence,
      (at) => !candidates[at].known,
      () => tagger.lattice(candidates),
      tagger.tagNames,
    );
    return { ...view, tags: tagger.tagNames.filter((tag) => this.knowsTag(tag)).sort() };
  }

  /** Samples from the tagger's bigram model. */
  sample(options: SampleOptions): Sample {
    return (this.asHmm ??= new HmmModel(modelOfTagger(this.tagger))).sample(options);
  }

  toMarkov(vocabulary: Set<string>): MarkovModel {
    return modelOfTagger(this.tagger, vocabulary);
  }

  tagCounts(): TagCounts {
    return { options: this.tagger.options, data: saveTagger(this.tagger.counts) };
  }

  readonly texts: Model['texts'] = {
    hmm: (warn) => {
      const { order, smoothing } = this.tagger.options;
      if (order === 3) warn('an .hmm file holds bigrams, so the tagger’s trigrams are left out');
      if (smoothing !== 'none')
        warn(`an .hmm file cannot guess a word’s tag from its form, so all unknown words are ${UNKNOWN_WORD}`);
      const model = modelOfTagger(this.tagger);
      return writeMarkov(model, `${describeMarkov(model)}. Written from a tagger.`, warn);
    },
  };

  saved(): TagCounts & { kind: string } {
    return { kind: this.kind, ...this.tagCounts() };
  }
}

function whyNoPath(unknown: string[]): string {
  const cause =
    unknown.length > 0
      ? `has not seen ${[...new Set(unknown)].map(quote).join(', ')}`
      : 'has seen no sequence of tags that fits';
  return `The unsmoothed tagger ${cause}.`;
}
