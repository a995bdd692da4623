/** A failure that the user can act on. Its message is shown as it is, without a stack trace. */
export class UserError extends Error {}

/** One sentence is past a stated limit. The others can go on. */
export class LimitError extends UserError {}

/** Called between steps of long work. It throws to stop that work. */
export type Checkpoint = () => void;

/** Nothing, for work that is past a limit. */
export function withinLimits<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
