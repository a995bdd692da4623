import { whyUnsafe } from '../../core/checks/fix-guard';
import { normaliseAll } from '../../core/checks/grammar';
import { rescaleSiblings } from '../../core/checks/renumber';
import { ruleAt } from '../../core/checks/rule-edits';
import { rescaleEdits, unnormalised } from '../../core/checks/sums';
import type { WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { UserError } from '../../core/util/errors';
import type { CheckSettings } from '../../protocol/settings';
import type { Position, TextEdit } from '../../protocol/text';
import type { Document } from '../documents/document';

/** What to rescale: one `symbol`, or the siblings of the rule at `keep`. Without either, every symbol is rescaled. */
interface Target {
  symbol?: string;
  keep?: Position;
}

interface Rescaling {
  edits: TextEdit[];
  /** Why there are no edits. */
  note?: string;
}

function rescaling(grammar: WrittenGrammar, { symbol, keep }: Target, settings: CheckSettings): Rescaling {
  if (keep) {
    const rule = ruleAt(grammar, keep);
    const edits = (rule && rescaleSiblings(grammar, rule, settings.tolerance)?.edits) ?? [];
    return { edits, note: edits.length === 0 ? 'There are no siblings to rescale here.' : undefined };
  }
  const wanted = unnormalised(grammar, settings.tolerance).filter(({ name }) => name === (symbol ?? name));
  if (wanted.length === 0) return { edits: [], note: 'There is no sum to rescale.' };
  if (symbol !== undefined) return { edits: rescaleEdits(grammar, wanted[0]) };
  const { edits, note } = normaliseAll(grammar, settings);
  return { edits, note };
}

/** Rescales sums to 1, unless that would add an error. */
export function normalise({ grammar }: Document, target: Target, settings: CheckSettings): Rescaling {
  if (!grammar) throw new UserError('Only a grammar can be normalised.');
  const result = rescaling(grammar, target, settings);
  const note = whyUnsafe(grammar, result.edits, settings);
  return note === undefined ? result : { edits: [], note };
}
