import type { TextEdit } from '../protocol/text';

export interface Formatting {
  edits: TextEdit[];
  /** The lines where something stays as it is, because it could not be read for sure. */
  skipped: number[];
}
