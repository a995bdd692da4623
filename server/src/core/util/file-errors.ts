import { UserError } from './errors';
import { asLimit } from './heap-limit';

const CAUSES: Readonly<Record<string, string>> = {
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

/** Converts a failure to a `FileError` that names the file and the cause. Internal errors are returned unchanged. */
export function naming(name: string, failure: unknown): unknown {
  const error = asLimit(failure);
  if (error instanceof FileError || !(error instanceof Error)) return error;
  if (error instanceof UserError) return new FileError(name, error.message);
  const { code, syscall } = error as { code?: string; syscall?: string };
  return code && syscall ? new FileError(name, CAUSES[code] ?? error.message) : error;
}

export function aboutFile<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw naming(name, error);
  }
}
