import { BackOffLevel } from './back-off';
import { canFollow } from './states';

/** The features of a word that a step uses. `form` is -1 for a form that the corpus lacks. */
export interface Observation {
  form: number;
  wordClass: number;
}

const MAX_CACHED_NUMBERS = 4_000_000;

/** P(state | previous state, previous word), which backs off to that word's class, and then to the state alone. */
export class SpanTransitions {
  private readonly byForm = new BackOffLevel({ discount: 0.7, strength: 3 });
  private readonly byClass = new BackOffLevel({ discount: 0.5, strength: 1 });
  private readonly byState = new BackOffLevel({ discount: 0.5, strength: 1 });
  /** Cached rows by class, then by form and state. Forms never seen with a state share the key -1 minus that state. */
  private rows: Map<number, number[]>[] = [];
  private cachedRows = 0;

  /** `width` counts the states and the boundary. */
  constructor(private readonly width: number) {}

  add({ form, wordClass }: Observation, previous: number, state: number, count: number): void {
    if (!this.byForm.add(form * this.width + previous, state, count)) return;
    this.byClass.add(wordClass * this.width + previous, state);
    this.byState.add(previous, state);
  }

  /** Returns the log transition to each state and the stop. An I that would continue no span has probability zero. */
  row({ form, wordClass }: Observation, previous: number): readonly number[] {
    const context = form * this.width + previous;
    const key = this.byForm.has(context) ? context : -1 - previous;
    const cached = this.rows[wordClass]?.get(key);
    if (cached) return cached;
    const states = Array.from({ length: this.width }, (_, state) => state);
    const uniform = 1 / states.filter((state) => canFollow(previous, state)).length;
    const row = states.map((state) => {
      const afterState = this.byState.probability(previous, state, canFollow(previous, state) ? uniform : 0);
      const afterClass = this.byClass.probability(wordClass * this.width + previous, state, afterState);
      return Math.log(this.byForm.probability(context, state, afterClass));
    });
    if (++this.cachedRows * this.width > MAX_CACHED_NUMBERS) [this.rows, this.cachedRows] = [[], 0];
    (this.rows[wordClass] ??= new Map()).set(key, row);
    return row;
  }
}
