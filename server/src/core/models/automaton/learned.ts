import type { AutomatonPath, AutomatonView } from '../../../protocol/sequence-views';
import { logAdd, toLog10 } from '../../util/log-space';
import type { Alphabet, Token } from './alphabet';
import { bestPath } from './best-path';
import { accepts, NONE, sourcesOf, type AutomatonCounts } from './counts';
import { Forward } from './forward';
import { smooth, unigramOf, unsmoothed, type Smoothed, type SmoothingChoice, type Unigram } from './smoothing';

export const stateName = (state: number): string => `q${state}`;

const symbolsOf = (tokens: readonly Token[]): number[] => tokens.map(({ symbol }) => symbol);

/** A smoothed automaton over words and word classes. */
export class LearnedAutomaton {
  readonly smoothed: Smoothed;
  /** The unigram model and its weight. It is present only with `unigram` smoothing. */
  readonly mixture?: Unigram & { weight: number };
  private readonly forward: Forward;

  constructor(
    readonly counts: AutomatonCounts,
    readonly alphabet: Alphabet,
    readonly smoothing: SmoothingChoice,
  ) {
    this.smoothed = smooth(counts, alphabet.size, smoothing);
    this.forward = new Forward(counts, this.smoothed, alphabet.size);
    if (smoothing.name === 'unigram' && smoothing.amount > 0)
      this.mixture = { ...unigramOf(counts, alphabet.size), weight: smoothing.amount };
  }

  accepts(words: readonly string[]): boolean {
    return accepts(this.counts, symbolsOf(this.alphabet.tokens(words)));
  }

  /**
   * Returns ln P(word | previous words) for each word, and then for the stop. A class member of several words has its
   * whole term at its first word.
   */
  terms(words: readonly string[]): { logs: number[]; isUnknown: boolean[] } {
    const tokens = this.alphabet.tokens(words);
    const terms = this.symbolTerms(symbolsOf(tokens));
    const logs: number[] = [];
    const isUnknown: boolean[] = [];
    tokens.forEach(({ symbol, member, length }, at) => {
      for (let word = 0; word < length; word++) {
        logs.push(word > 0 ? 0 : terms[at] + Math.log(this.alphabet.share(symbol, member)));
        isUnknown.push(symbol === this.alphabet.size);
      }
    });
    logs.push(terms[tokens.length]);
    return { logs, isUnknown };
  }

  /** Returns the best path, with arcs numbered as in `view`. A class member of several words is one step. */
  path(words: readonly string[]): AutomatonPath {
    const tokens = this.alphabet.tokens(words);
    const { steps, log } = bestPath(this.counts, this.smoothed, symbolsOf(tokens));
    const shares = tokens.map(({ symbol, member }) => Math.log(this.alphabet.share(symbol, member)));
    let end = 0;
    return {
      words: tokens.map(({ length }) => words.slice(end, (end += length)).join(' ')),
      steps: steps.map(({ state, arc, log: reached, previous }, at) => ({
        state,
        ...(arc !== NONE && { arc }),
        log10: toLog10(reached - previous!.log + shares[at]),
      })),
      log10: toLog10(shares.reduce((sum, share) => sum + share, log + Math.log1p(-(this.mixture?.weight ?? 0)))),
      totalLog10: toLog10(this.terms(words).logs.reduce((sum, term) => sum + term)),
    };
  }

  /** Returns every state and arc, without smoothing. */
  view(): AutomatonView {
    const { arcs, stops } = unsmoothed(this.counts);
    return {
      kind: 'automaton',
      states: Array.from(stops, (stop, state) => ({ name: stateName(state), start: Number(state === 0), stop })),
      arcs: Array.from(sourcesOf(this.counts), (from, arc) => ({
        from,
        to: this.counts.targets[arc],
        word: this.alphabet.label(this.counts.symbols[arc]),
        probability: arcs[arc],
      })),
      omitted: { states: 0, arcs: 0 },
    };
  }

  /** The mixture is over whole sentences, so each term is the ratio of the mixed probabilities of two prefixes. */
  private symbolTerms(symbols: readonly number[]): number[] {
    const terms = this.forward.terms(symbols);
    const { mixture } = this;
    if (!mixture) return terms;
    let [automaton, unigram, before] = [Math.log1p(-mixture.weight), Math.log(mixture.weight), 0];
    return terms.map((term, at) => {
      automaton += term;
      unigram += Math.log(at < symbols.length ? mixture.symbols[symbols[at]] : mixture.stop);
      const mixed = logAdd(automaton, unigram);
      const ratio = mixed - before;
      before = mixed;
      return ratio;
    });
  }
}
