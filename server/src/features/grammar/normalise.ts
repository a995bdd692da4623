import { normaliseAll } from '../../checks/grammar';
import { rescaleEdits, unnormalised } from '../../checks/sums';
import { UserError } from '../../models/errors';
import type { Settings } from '../../protocol/settings';
import type { TextEdit } from '../../protocol/text';
import type { Document } from '../document';

/** Rescales one symbol, or all. */
export function normalise(
  document: Document,
  symbol: string | undefined,
  settings: Settings,
): { edits: TextEdit[]; note?: string } {
  const { grammar } = document;
  if (!grammar) throw new UserError('Only a grammar can be normalised.');
  const { tolerance } = settings.check;
  const wanted = unnormalised(grammar, tolerance).filter(({ name }) => symbol === undefined || name === symbol);
  if (wanted.length === 0) return { edits: [], note: 'There is no sum to rescale.' };
  if (symbol !== undefined) return { edits: rescaleEdits(grammar, wanted[0]) };
  const { edits, note } = normaliseAll(grammar, settings.check);
  return { edits, note };
}
