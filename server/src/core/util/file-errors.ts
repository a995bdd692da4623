import { UserError } from './errors';
import { asLimit } from './heap-limit';

export const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the system allows no file this large',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'its name is too long',
  EROFS: 'the disk is read-only',
};

/** A `UserError` that already says which file it is about. */
export class FileError extends UserError {
  constructor(name: string, cause: string) {
    super(`${name}: ${cause}`);
  }
}

/** Converts an error of the operating system, or a limit of the runtime, to a `UserError`. Others are unchanged. */
export function withPlainCause(failure: unknown): unknown {
  const error = asLimit(failure);
  if (!(error instanceof Error)) return error;
  const { code, syscall } = error as { code?: string; syscall?: string };
  return code && syscall ? new UserError(CAUSES[code] ?? error.message) : error;
}

/** Converts a failure to a `FileError` that names the file and the cause. Internal errors are returned unchanged. */
export function naming(name: string, failure: unknown): unknown {
  const error = withPlainCause(failure);
  return error instanceof UserError && !(error instanceof FileError) ? new FileError(name, error.message) : error;
}

/** Runs work, which may be asynchronous, and names the file in its failure. */
export function aboutFile<Result>(name: string, work: () => Result): Result {
  const fail = (error: unknown): never => {
    throw naming(name, error);
  };
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(fail) as Result) : result;
  } catch (error) {
    return fail(error);
  }
}
