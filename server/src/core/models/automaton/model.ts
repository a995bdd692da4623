import { counted, formatCount } from '../../../protocol/numbers';
import type { AutomatonView } from '../../../protocol/sequence-views';
import type { Words } from '../../formats/corpus';
import { writeGrammar } from '../../formats/grammar/write-grammar';
import type { Model, Sample, SampleOptions, Scored, WordTerms } from '../../interfaces/model';
import { limitView } from '../../markov/limit-view';
import { Tokenizer } from '../../text/tokenizer';
import { toLog10 } from '../../util/log-space';
import type { Warn } from '../../util/monitor';
import { isMarker } from '../ngram/vocabulary';
import { total } from './counts';
import { writeFst } from './fst';
import type { LearnedAutomaton } from './learned';
import { smoothedNetwork, unsmoothedNetwork } from './learned-network';
import { grammarOfNetwork } from './right-linear';
import { samplerOf } from './sampler';
import { saveAutomaton } from './saved';
import { wholeDot } from './whole-dot';

/** Removes `<s>` and `</s>`, which transcripts often have around each sentence. */
export const withoutMarkers = (words: readonly string[]): string[] => words.filter((word) => !isMarker(word));

export class AutomatonModel implements Model {
  readonly verb = 'score';
  readonly kind = 'automaton';
  readonly summary: string;
  private readonly size: string;
  private lazyTokenizer?: Tokenizer;
  private lazyView?: AutomatonView;
  private lazySampler?: ReturnType<typeof samplerOf>;

  readonly texts = {
    pcfg: (warn: Warn): string => {
      this.warnOfSmoothing('A grammar', warn);
      this.warnOfPhrases(warn);
      const grammar = grammarOfNetwork(unsmoothedNetwork(this.learned), this.learned.counts.stops.length);
      return writeGrammar(grammar, `${this.size}, without smoothing.`);
    },
    dot: (warn: Warn): string => {
      this.warnOfSmoothing('A drawing', warn);
      if (this.classCount > 0) warn('A drawing names the word classes, without their members.');
      return wholeDot(this.draw(undefined, true), warn);
    },
    fst: (warn: Warn): string => {
      this.warnOfPhrases(warn);
      return writeFst(smoothedNetwork(this.learned), warn);
    },
  };

  readonly saved: Model['saved'] = () => ({ kind: this.kind, ...saveAutomaton(this.learned, this.alpha) });

  constructor(
    readonly learned: LearnedAutomaton,
    private readonly alpha: number,
  ) {
    const { counts, smoothing } = learned;
    const parts = [counted(counts.stops.length, 'state'), counted(counts.symbols.length, 'arc')];
    if (this.classCount > 0) parts.push(`${formatCount(this.classCount)} word class${this.classCount > 1 ? 'es' : ''}`);
    this.size = `Automaton: ${parts.join(', ')}, from ${counted(total(counts.stops), 'sentence')} at α = ${alpha}`;
    this.summary = `${this.size}, ${smoothing.name === 'none' ? 'no' : smoothing.name} smoothing`;
  }

  get tokenizer(): Tokenizer {
    return (this.lazyTokenizer ??= new Tokenizer(this.learned.alphabet.wordCounts()));
  }

  knowsTag(): boolean {
    return false;
  }

  vocabulary(): Iterable<string> {
    return this.learned.alphabet.wordCounts().keys();
  }

  score({ words }: Words): Scored {
    const spoken = withoutMarkers(words);
    const { logs, isUnknown } = this.learned.terms(spoken);
    return { log10: toLog10(logs.reduce((sum, log) => sum + log)), unknown: spoken.filter((_, at) => isUnknown[at]) };
  }

  wordTerms(words: readonly string[]): WordTerms {
    const { logs, isUnknown } = this.learned.terms(withoutMarkers(words));
    let next = 0;
    const places = words.map((word) => (isMarker(word) ? -1 : next++));
    return {
      log10s: [...places, next].map((at) => (logs[at] ?? 0) / Math.LN10),
      isUnknown: places.map((at) => isUnknown[at] ?? false),
    };
  }

  /** Samples from the automaton as it is drawn, without smoothing. */
  sample(options: SampleOptions): Sample {
    return (this.lazySampler ??= samplerOf(unsmoothedNetwork(this.learned)))(options);
  }

  explain({ words }: Words): AutomatonView {
    return this.draw(words);
  }

  draw(words?: readonly string[], isWhole = false): AutomatonView {
    const whole = (this.lazyView ??= this.learned.view());
    const view = words?.length
      ? { ...whole, path: this.learned.path(withoutMarkers(words)), note: this.pathNote() }
      : whole;
    return isWhole ? view : limitView(view);
  }

  private get classCount(): number {
    return this.learned.alphabet.letters.filter(({ className }) => className !== undefined).length;
  }

  private pathNote(): string | undefined {
    const { smoothing, mixture } = this.learned;
    if (mixture) return `The total mixes the automaton’s path with a unigram model of weight ${mixture.weight}.`;
    if (smoothing.amount === 0) return undefined;
    return `The arcs show relative frequencies; the sentence’s steps include ${smoothing.name} smoothing.`;
  }

  private warnOfSmoothing(holder: string, warn: Warn): void {
    const { name, amount } = this.learned.smoothing;
    if (amount > 0)
      warn(`${holder} holds the automaton without its ${name} smoothing; .treellis and .fst files keep that.`);
  }

  /**
   * Warns that an exported file can read a class member of several words in parts. The automaton itself always takes
   * the longest member, but a file that spells the members out also allows the other readings.
   */
  private warnOfPhrases(warn: Warn): void {
    const { alphabet } = this.learned;
    const members = alphabet.letters.flatMap((letter) => letter.members.map(({ words }) => words));
    const divisible = members.find((words) =>
      words.some((_, end) => end > 0 && alphabet.tokens(words.slice(0, end))[0].symbol !== alphabet.size),
    );
    if (divisible) {
      warn(
        `The file may also read a class member such as “${divisible.join(' ')}” in parts, and then score its sentences higher.`,
      );
    }
  }
}
