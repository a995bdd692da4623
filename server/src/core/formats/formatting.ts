import type { TextEdit } from '../../protocol/text';

export interface Formatting {
  edits: TextEdit[];
  /** The lines that were not formatted, because they could not be read reliably. */
  skipped: number[];
}
