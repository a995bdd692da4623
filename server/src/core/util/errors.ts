/** A failure that the user can act on. Its message is shown as it is, without a stack trace. */
export class UserError extends Error {}

/** An error for one sentence that exceeds a stated limit. Work on the other sentences can continue. */
export class LimitError extends UserError {}

/** A function that long work calls between its steps. It throws to cancel that work. */
export type Checkpoint = () => void;

/** Runs `work`, and returns `undefined` if it exceeds a limit. */
export function withinLimits<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
