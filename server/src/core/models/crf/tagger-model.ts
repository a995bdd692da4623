import { counted } from '../../../protocol/numbers';
import type { TrellisView } from '../../../protocol/sentence-views';
import type { LabelSets } from '../../corpus/tag-set-match';
import type { Words } from '../../formats/corpus';
import type { Decoded, RunOptions, SavedModel, TagChances, TagCounts, TaggingModel } from '../../interfaces/model';
import { forward } from '../../markov/forward-backward';
import { Lattice, withExcluded } from '../../markov/lattice';
import { tagPosteriors } from '../../markov/posteriors';
import { viterbi } from '../../markov/viterbi';
import { canonical } from '../../text/spelling';
import { Tokenizer } from '../../text/tokenizer';
import { LimitError } from '../../util/errors';
import { share, toLog10 } from '../../util/log-space';
import { sum } from '../../util/sum';
import { rankedPaths, trellisOf } from '../hmm/lattice-model';
import { saveTagger } from '../hmm/saved';
import { DEFAULT_TAGGER_OPTIONS } from '../hmm/tagger';
import { correctedFor } from './corrections';
import { Crf, type Corrections } from './crf';
import { featureWeigher } from './describe-features';
import { saveCrf, type CrfData } from './saved';

/** A CRF as a tagger. It has no `score`, because it gives only P(tags | words) and never P(words). */
export class CrfTagger implements TaggingModel {
  readonly verb = 'tag';
  readonly kind = 'crf-tagger';
  readonly summary: string;

  /** `shared` has the parts that are costly to build, which the models that `learn` returns use too. */
  constructor(
    private readonly data: CrfData,
    private readonly shared: { crf?: Crf; tokenizer?: Tokenizer } = {},
    private readonly corrections?: Corrections,
  ) {
    const { tagTotals, words } = data.lexicon;
    const sizes = [
      counted(sum(tagTotals), 'token'),
      counted(words.size, 'word form'),
      counted(tagTotals.length, 'tag'),
    ];
    this.summary = `CRF tagger: ${sizes.join(', ')}, ${counted(data.weights.hashes.length, 'feature')}`;
  }

  get crf(): Crf {
    return (this.shared.crf ??= new Crf(this.data.lexicon, this.data.weights));
  }

  get tokenizer(): Tokenizer {
    return (this.shared.tokenizer ??= new Tokenizer(this.data.lexicon.vocabulary(), this.data.expansions));
  }

  knowsTag(tag: string): boolean {
    return this.data.lexicon.findTag(tag) !== undefined;
  }

  labelSets(): LabelSets {
    return { tags: this.data.lexicon.tags.all };
  }

  unknownAmong(words: string[]): boolean[] {
    return words.map((word) => this.isUnknown(word));
  }

  latticeOf({ words, tags }: Words): Lattice {
    return this.crf.lattice(this.crf.columns(words, tags, this.corrections));
  }

  decode(sentence: Words, options?: RunOptions): Decoded {
    const [{ words, tags: given }, { tagNames }] = [sentence, this.crf];
    const unknown = (): string[] => words.filter((word) => this.isUnknown(word));
    try {
      const lattice = this.latticeOf(sentence);
      const { states, logProbability } = viterbi(lattice);
      const tags = new Array<string>(words.length);
      let output = '';
      for (let at = 0; at < words.length; at++) {
        tags[at] = given?.[at] ?? tagNames[states![at]];
        output += `${at === 0 ? '' : ' '}${words[at]}/${tags[at]}`;
      }
      const log10 = (): number | null => toLog10(Math.min(0, logProbability - forward(lattice).total));
      return {
        output,
        tags,
        ranked: options?.best ? rankedPaths(normalised(lattice), sentence, tagNames, options.best) : undefined,
        details: () => ({ words, tags, unknown: unknown(), log10: log10(), totalLog10: null }),
      };
    } catch (failure) {
      if (!(failure instanceof LimitError)) throw failure;
      const empty = { tags: null, log10: null, totalLog10: null, error: failure.message };
      return { output: null, problem: failure.message, details: () => ({ words, unknown: unknown(), ...empty }) };
    }
  }

  chances(sentence: Words): TagChances {
    const lattice = this.latticeOf(sentence);
    const { chances, total } = tagPosteriors(lattice, this.crf.tagNames);
    return { chances, certainty: share(viterbi(lattice).logProbability, total) };
  }

  explain(sentence: Words): TrellisView {
    const [{ words, pins }, { crf, corrections }] = [sentence, this];
    function lattice(): Lattice {
      const [free, held] = [undefined, pins].map((given) => crf.columns(words, given, corrections));
      return normalised(crf.lattice(held.map((column, at) => withExcluded(column, free[at]))));
    }
    const view = trellisOf(sentence, (at) => this.isUnknown(words[at]), lattice, crf.tagNames);
    const weigh = featureWeigher(crf, words, corrections);
    const columns = view.columns.map((column, at) => ({
      ...column,
      cells: column.cells.map((cell) => ({ ...cell, features: weigh(at, crf.lexicon.tags.find(cell.tag)!) })),
    }));
    return { ...view, columns, totalLog10: 0, isConditional: true, tags: crf.tagNames.toSorted() };
  }

  learn(sentence: Words): CrfTagger {
    const corrections = correctedFor(this.crf, this.corrections, sentence);
    return corrections === this.corrections ? this : new CrfTagger(this.data, this.shared, corrections);
  }

  tagCounts(): TagCounts {
    return { options: DEFAULT_TAGGER_OPTIONS, data: saveTagger({ ...this.data, trigrams: [] }) };
  }

  saved(): SavedModel {
    return { kind: this.kind, ...saveCrf(this.data) };
  }

  private isUnknown(word: string): boolean {
    return this.data.lexicon.findWord(canonical(word)) === undefined;
  }
}

/** Divides the step to the end by the sum over all paths, so that each path's product is its probability. */
function normalised(lattice: Lattice): Lattice {
  const [{ total }, { transitions }, rows] = [forward(lattice), lattice, new Map<number, Float64Array>()];
  function row(older: number, previous: number): Float64Array {
    const weights = transitions.row(older, previous);
    if (!rows.has(previous))
      rows.set(previous, weights.with(transitions.boundary, weights[transitions.boundary] - total));
    return rows.get(previous)!;
  }
  return new Lattice({ ...transitions, row }, lattice.columns.slice(1, -1));
}
