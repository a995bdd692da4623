/** Long work that yields wherever it can be interrupted, so that a caller may spread it between other work. */
export type Steps<Result> = Generator<void, Result, void>;

/** Runs all the steps at once. */
export function complete<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
