import type { Entry } from '../../formats/unreviewed-list';
import { FileError } from '../../util/file-errors';

/** The entries that may apply to a corpus file, from the lists in the folders above it. */
export interface Listed {
  /** The entries that name the file. */
  entries: Entry[];
  /** The entries of each file that no longer exists. This file may be one of them under a new name. */
  orphans: Entry[][];
  fault?: string;
}

/** Tells a job which sentences of a file are unreviewed, which means that their annotation is still a model's guess. */
export interface ReviewState {
  /** What the lists of unreviewed sentences say of a stored file. */
  listed?: Listed;
  /** An open document has this instead of `listed`: the start of each unreviewed sentence, as `line:character`. */
  starts?: readonly string[];
  /** The reason why a list that applies to an open document could not be read. */
  fault?: string;
}

/**
 * Converts a fault, written as `place: cause`, to a `FileError`, so that the error names the list and not the corpus.
 */
export function listError(fault: string): FileError {
  const cut = fault.indexOf(': ');
  return new FileError(fault.slice(0, cut), fault.slice(cut + 2));
}
