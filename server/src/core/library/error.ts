import { PatternError } from '../search/scanner';
import { UserError } from '../util/errors';
import { asLimit } from '../util/heap-limit';

/** Bad input, a bad option or an exceeded limit. The message says where and why, as the command's does. */
export class TreellisError extends Error {
  override readonly name = 'TreellisError';
  /** The name of the input that is at fault, if there is one. */
  declare readonly file?: string;
  /** The index of the mistake in a search pattern, counted from 0. */
  declare readonly offset?: number;
}

/** Runs one call of the library on the inputs of these `names`. Errors that are not the user's pass unchanged. */
export function publicCall<Result>(work: (names: string[]) => Result): Promise<Result> {
  const names: string[] = [];
  return new Promise<Result>((resolve) => resolve(work(names))).catch((failure: unknown) => {
    const error = asLimit(failure);
    if (!(error instanceof UserError)) throw error;
    const file = names.find((name) => error.message.startsWith(`${name}:`));
    const place = error instanceof PatternError ? { offset: error.problem.offset } : file !== undefined && { file };
    throw Object.assign(new TreellisError(error.message), place);
  });
}
