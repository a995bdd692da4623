import { formatCount } from '../../../protocol/numbers';
import { canonical, detached } from '../../text/spelling';
import { LimitError, type Checkpoint } from '../../util/errors';
import { Names } from '../../util/names';
import { EDGE, type SpanCounts } from './counts';
import { SpanEmissions } from './emissions';
import { FormModel, formOf } from './form-model';
import { SpanLattice, type SpanColumn } from './span-lattice';
import { constraintsOf, stateCountFor, stateNames } from './states';
import { SpanTransitions, type Observation } from './transitions';
import { WORD_CLASSES, wordClass } from './word-classes';

const MAX_NODES = 2_000_000;
const MAX_CACHED_NUMBERS = 700_000;
const STEPS_PER_CHECKPOINT = 10_000;

interface Word extends Observation {
  /** ln P(form | state), by state. */
  ofForm: number[];
  /** ln P(these digits | form). */
  ofDigits: number;
}

/**
 * A hidden Markov model over IOB2 tags, after Nymble (Bikel and others, 1997):
 *
 *     P(words, tags) = Π over i of P(tᵢ | tᵢ₋₁, wᵢ₋₁) P(wᵢ | tᵢ, tᵢ₋₁, wᵢ₋₁)
 *
 * with a last transition to the stop.
 */
export class SpanFinder {
  readonly labels: Names;
  readonly tagNames: readonly string[];
  private readonly forms = new Names();
  private readonly start: Observation = { form: this.forms.intern(''), wordClass: WORD_CLASSES.length };
  private readonly transitions: SpanTransitions;
  private readonly emissions: SpanEmissions;
  private readonly formModel: FormModel;
  private readonly cache = new Map<string, Word>();

  constructor({ labels, tokens, steps }: SpanCounts, checkpoint?: Checkpoint) {
    const boundary = stateCountFor(labels.length);
    const seen = tokens.map(([word, classId]): Observation => ({
      form: this.forms.intern(formOf(word)),
      wordClass: classId,
    }));
    this.labels = new Names(labels);
    this.tagNames = stateNames(labels);
    this.transitions = new SpanTransitions(boundary + 1);
    this.emissions = new SpanEmissions(labels.length);
    this.formModel = new FormModel(this.forms, labels.length);
    steps.forEach(([previousToken, previousState, token, state, count], index) => {
      if (index % STEPS_PER_CHECKPOINT === 0) checkpoint?.();
      const before = previousToken === EDGE ? this.start : seen[previousToken];
      const previous = previousToken === EDGE ? boundary : previousState;
      this.transitions.add(before, previous, token === EDGE ? boundary : state, count);
      if (token !== EDGE && this.emissions.add(before, previous, seen[token], state, count))
        this.formModel.add(state, seen[token].form);
    });
  }

  lattice(words: readonly string[], givenTags?: readonly (string | null)[]): SpanLattice {
    const stateCount = this.tagNames.length;
    const maxWords = Math.floor(MAX_NODES / stateCount);
    if (words.length > maxWords)
      throw new LimitError(`The sentence is past this model’s limit of ${formatCount(maxWords)} words. Split it.`);
    const constraints = givenTags && constraintsOf(givenTags, this.labels);
    const columns: SpanColumn[] = [];
    let before = this.start;
    for (let at = 0; at <= words.length; at++) {
      const transitions: SpanColumn['transitions'] = [];
      if (at === 0) transitions[stateCount] = this.transitions.row(before, stateCount);
      else for (let state = 0; state < stateCount; state++) transitions.push(this.transitions.row(before, state));
      let emissions: number[] = [];
      if (at < words.length) {
        const word = this.observe(words[at], at === 0);
        emissions = this.emissions.column(before, word, word.ofForm);
        const allows = constraints?.[at];
        for (let arrival = 0; arrival < emissions.length; arrival++)
          emissions[arrival] += allows?.(this.emissions.stateOfArrival[arrival]) === false ? -Infinity : word.ofDigits;
        before = word;
      }
      columns.push({ transitions, emissions });
    }
    return new SpanLattice(stateCount, columns, this.emissions.arrivalOf);
  }

  private observe(written: string, isFirst: boolean): Word {
    let word = this.cache.get(written);
    if (!word) {
      const text = canonical(written);
      const form = formOf(text);
      word = {
        form: this.forms.find(form) ?? -1,
        wordClass: wordClass(text, false),
        ofForm: this.formModel.logProbabilities(form),
        ofDigits: -Math.LN10 * (form.split('0').length - 1),
      };
      if (this.cache.size * this.tagNames.length > MAX_CACHED_NUMBERS) this.cache.clear();
      this.cache.set(detached(written), word);
    }
    return isFirst ? { ...word, wordClass: wordClass(canonical(written), true) } : word;
  }
}
