/** Long work that yields wherever it can be interrupted, so that a caller may spread it between other work. */
export type Steps<Result> = Generator<void, Result, void>;

/** Runs all the steps at once. */
export function complete<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs the steps, and awaits `pause` between them. If that throws, the work is ended where it is. */
export async function completeWithPauses<Result>(steps: Steps<Result>, pause: () => Promise<void>): Promise<Result> {
  for (let step = steps.next(); ;) {
    if (step.done) return step.value;
    step = await pause().then(
      () => steps.next(),
      (error: unknown) => steps.throw(error),
    );
  }
}
