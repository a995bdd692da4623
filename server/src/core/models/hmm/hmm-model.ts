import { counted } from '../../../protocol/numbers';
import type { TrellisView } from '../../../protocol/sentence-views';
import type { AutomatonView } from '../../../protocol/sequence-views';
import type { FailureCauses } from '../../checks/failure-causes';
import type { LabelSets } from '../../corpus/tag-set-match';
import type { Words } from '../../formats/corpus';
import { writeDot } from '../../formats/dot';
import { writeMarkov } from '../../formats/markov/write-markov';
import { quote } from '../../formats/problem';
import type { Decoded, Model, RunOptions, Sample, SampleOptions, Scored, WordTerms } from '../../interfaces/model';
import { drawMarkov } from '../../markov/drawing';
import { forward } from '../../markov/forward-backward';
import { Lattice, type Column, type Transitions } from '../../markov/lattice';
import { limitView } from '../../markov/limit-view';
import {
  columnOf,
  emissionsByState,
  logTransitions,
  normalised,
  UNKNOWN_WORD,
  type MarkovModel,
} from '../../markov/markov-model';
import { viterbi } from '../../markov/viterbi';
import { sampleStates, wordByWord } from '../../markov/walks';
import { findSpelling } from '../../text/spelling';
import { Tokenizer } from '../../text/tokenizer';
import { LimitError, UserError } from '../../util/errors';
import { toLog10 } from '../../util/log-space';
import { Names } from '../../util/names';
import { drawIndex } from '../../util/random';
import { rankedPaths, trellisOf } from './lattice-model';

const ENDLESS_SAMPLE_LENGTH = 20;
const MAX_SAMPLE_LENGTH = 10_000;

export function describeMarkov({ isChain, states, words }: MarkovModel): string {
  return isChain
    ? `Markov chain: ${counted(states.length, 'state')}`
    : `Hidden Markov model: ${counted(states.length, 'state')}, ${counted(words.length, 'word')}`;
}

/** A chain or a hidden Markov model, with its probabilities as they are written. */
export class HmmModel implements Model {
  readonly verb = 'tag';
  readonly summary: string;
  readonly tokenizer: Tokenizer;
  private readonly words: Names;
  private readonly transitions: Transitions;
  private emissions?: ReturnType<typeof emissionsByState>;

  /** `lines` has the line of each state's first rule. Only a hand-written model has `lines` and `causes`. */
  constructor(
    readonly markov: MarkovModel,
    private readonly lines: readonly number[] = [],
    private readonly causes?: FailureCauses,
  ) {
    this.summary = describeMarkov(markov);
    this.words = new Names(markov.words);
    this.tokenizer = new Tokenizer(new Map(markov.words.map((word) => [word, 1])));
    this.transitions = logTransitions(markov);
  }

  toMarkov(): MarkovModel {
    return normalised(this.markov);
  }

  readonly texts: Model['texts'] = {
    hmm: (warn) => writeMarkov(this.markov, `${this.summary}.`, warn),
    dot: () => writeDot(this.draw(undefined, true)),
  };

  knowsTag(tag: string): boolean {
    return this.markov.states.includes(tag);
  }

  labelSets(): LabelSets {
    return { tags: this.markov.states };
  }

  unknownAmong(words: string[]): boolean[] {
    return words.map((word) => this.knownId(word) === undefined);
  }

  vocabulary(): Iterable<string> {
    return this.markov.words.filter((word) => word !== UNKNOWN_WORD);
  }

  /** Returns a word's id, or the id of the unknown word if the model lacks it. */
  idOf(word: string): number | undefined {
    return this.knownId(word) ?? this.words.find(UNKNOWN_WORD);
  }

  decode(sentence: Words, { best }: RunOptions): Decoded {
    const { words, tags: given } = sentence;
    const unknown = this.unknown(words);
    const details = { words, tags: null, unknown, log10: null, totalLog10: null };
    try {
      const lattice = this.lattice(words, given);
      const { states, logProbability } = viterbi(lattice);
      if (!states) return { output: null, problem: this.whyNoPath(words, given), details: () => details };
      const tags = states.map((state, at) => given?.[at] ?? this.markov.states[state]);
      return {
        output: words.map((word, at) => `${word}/${tags[at]}`).join(' '),
        tags,
        ranked: best ? rankedPaths(lattice, sentence, this.markov.states, best) : undefined,
        details: () => ({
          ...details,
          tags,
          log10: toLog10(logProbability),
          totalLog10: toLog10(forward(lattice).total),
        }),
      };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { output: null, problem: error.message, details: () => ({ ...details, error: error.message }) };
    }
  }

  score({ words }: Words): Scored {
    const total = this.wordTerms(words).log10s.reduce((sum, term) => sum + term, 0);
    return { log10: total === -Infinity ? null : total, unknown: this.unknown(words) };
  }

  wordTerms(words: readonly string[]): WordTerms {
    const terms = wordByWord(
      this.markov,
      words.map((word) => this.idOf(word)),
    );
    return {
      log10s: terms.map((term) => term / Math.LN10),
      isUnknown: words.map((word) => this.knownId(word) === undefined),
    };
  }

  explain(sentence: Words): TrellisView {
    const { words, pins } = sentence;
    const { states, hasStop } = this.markov;
    const view = trellisOf(
      sentence,
      (at) => this.knownId(words[at]) === undefined,
      () => this.lattice(words, pins),
      states,
    );
    return {
      ...view,
      tags: [...states],
      isEndless: !hasStop,
      note: view.bestTags ? undefined : this.whyNoPath(words, pins),
    };
  }

  draw(words?: readonly string[], isWhole = false): AutomatonView {
    const view = drawMarkov(this.markov, this.lines, words && { words, lattice: this.lattice(words) });
    return isWhole ? view : limitView(view);
  }

  sample({ random, length }: SampleOptions): Sample {
    const { states, words, hasStop, isChain } = this.markov;
    const emissions = (this.emissions ??= emissionsByState(this.markov));
    const { path, hasEnded } = sampleStates(
      this.markov,
      length ?? (hasStop ? MAX_SAMPLE_LENGTH : ENDLESS_SAMPLE_LENGTH),
      random,
    );
    const silentState = path.find((state) => emissions[state].length === 0);
    if (silentState !== undefined) throw new UserError(`a sample reaches ${states[silentState]}, which emits nothing`);
    if (this.markov.transitions[states.length].every((p) => p === 0))
      throw new UserError('it has no state to start in');
    const emit = (state: number): string =>
      words[
        emissions[state][
          drawIndex(
            emissions[state].map(({ probability }) => probability),
            random,
          )
        ].word
      ];
    return {
      words: path.map(emit),
      tags: isChain ? undefined : path.map((state) => states[state]),
      isCut: hasStop && !hasEnded,
    };
  }

  private knownId(word: string): number | undefined {
    return findSpelling(word, (spelling) => this.words.find(spelling));
  }

  private unknown(words: readonly string[]): string[] {
    return words.filter((word) => this.knownId(word) === undefined);
  }

  /** Builds the lattice. If a word is fixed to one state, its other states stay in it with probability zero. */
  private lattice(words: readonly string[], held?: readonly (string | null)[]): Lattice {
    const columns = words.map((word, at): Column => {
      const { tags, emissions } = columnOf(this.markov, this.idOf(word));
      const state = held?.[at] ? this.markov.states.indexOf(held[at]) : -1;
      return {
        tags,
        emissions:
          state < 0 ? emissions : emissions.map((emission, index) => (tags[index] === state ? emission : -Infinity)),
      };
    });
    return new Lattice(this.transitions, columns).withinLimit();
  }

  private whyNoPath(words: readonly string[], tags: Words['tags']): string {
    const symptom = this.wherePathsEnd(words);
    return this.causes?.explain(symptom, { words, tags }).reason ?? symptom;
  }

  private wherePathsEnd(words: readonly string[]): string {
    const lacking = [...new Set(words.filter((word) => this.idOf(word) === undefined))].map(quote).join(', ');
    if (lacking) return this.markov.isChain ? `The chain has no state ${lacking}.` : `No state emits ${lacking}.`;
    const at = this.wordTerms(words).log10s.indexOf(-Infinity);
    if (at < 0) return 'No path goes through the given states.';
    return at === words.length
      ? 'No path stops after these words.'
      : `No path reaches word ${at + 1}, ${quote(words[at])}.`;
  }
}
