import { BackOffLevel } from './back-off';
import { isInside, labelOfState, stateCountFor } from './states';
import type { Observation } from './transitions';
import { WORD_CLASSES } from './word-classes';

/** The number of class contexts: the word classes and the sentence start. */
const CLASS_CONTEXTS = WORD_CLASSES.length + 1;

/**
 * P(word | state, previous state, previous word), as P(form | …) P(class | form, …).
 *
 * Pairs of states are grouped into “arrivals”: an O is distinguished by the label that it follows, and a B by whether
 * it follows a span. So a word has a few emissions for each label, not one for each pair of labels.
 */
export class SpanEmissions {
  /** The arrival of each pair of states, at index `previous × (states + 1) + state`. */
  readonly arrivalOf: Int32Array;
  readonly stateOfArrival: number[] = [];
  private readonly width: number;
  private readonly formAfterForm = new BackOffLevel({ discount: 0.8, strength: 5 });
  private readonly formOnArrival = new BackOffLevel({ discount: 0.8, strength: 30 });
  private readonly classOfForm = new BackOffLevel({ discount: 0.7, strength: 0.5 });
  private readonly classAfterClass = new BackOffLevel({ discount: 0.5, strength: 30 });
  private readonly classOfState = new BackOffLevel({ discount: 0.5, strength: 1 });

  constructor(labelCount: number) {
    const boundary = stateCountFor(labelCount);
    this.width = boundary + 1;
    this.arrivalOf = new Int32Array(this.width * this.width);
    for (let state = 0; state < boundary; state++) {
      const first = this.stateOfArrival.length;
      for (let previous = 0; previous <= boundary; previous++) {
        const followsSpan = previous > 0 && previous < boundary;
        const kind = state === 0 ? labelOfState(previous) + 1 : Number(followsSpan && !isInside(state));
        this.arrivalOf[previous * this.width + state] = first + kind;
        this.stateOfArrival[first + kind] = state;
      }
    }
  }

  /** Counts an emission. Returns whether the form is new for this arrival, so that it must be counted for its state. */
  add(before: Observation, previous: number, word: Observation, state: number, count: number): boolean {
    const arrival = this.arrivalOf[previous * this.width + state];
    const isFirst = Number(before.wordClass === WORD_CLASSES.length);
    if (this.classOfForm.add(this.formContext(word, state, isFirst), word.wordClass, count)) {
      this.classAfterClass.add(arrival * CLASS_CONTEXTS + before.wordClass, word.wordClass);
      this.classOfState.add(2 * state + isFirst, word.wordClass);
    }
    return (
      this.formAfterForm.add(before.form * this.width + state, word.form, count) &&
      this.formOnArrival.add(arrival, word.form)
    );
  }

  /**
   * Returns the word's log emission for each arrival. It backs off to `ofForm`, which is ln P(form | state) by state.
   */
  column(before: Observation, word: Observation, ofForm: readonly number[]): number[] {
    const isFirst = Number(before.wordClass === WORD_CLASSES.length);
    const { form, wordClass } = word;
    return this.stateOfArrival.map((state, arrival) => {
      const onArrival = this.formOnArrival.logProbability(arrival, form, ofForm[state]);
      const ofState = this.classOfState.probability(2 * state + isFirst, wordClass, 1 / WORD_CLASSES.length);
      const afterClass = this.classAfterClass.probability(
        arrival * CLASS_CONTEXTS + before.wordClass,
        wordClass,
        ofState,
      );
      return (
        this.formAfterForm.logProbability(before.form * this.width + state, form, onArrival) +
        Math.log(this.classOfForm.probability(this.formContext(word, state, isFirst), wordClass, afterClass))
      );
    });
  }

  private formContext({ form }: Observation, state: number, isFirst: number): number {
    return form * this.width + 2 * (labelOfState(state) + 1) + isFirst;
  }
}
