import { applyPolicy } from '../../core/checks/policy';
import { rangesMeet } from '../../core/formats/lines';
import { problem, type Problem } from '../../core/formats/problem';
import { UserError } from '../../core/util/errors';
import { describeFix, labelName } from '../../protocol/audit';
import type { Settings } from '../../protocol/settings';
import type { Range } from '../../protocol/text';
import type { Action } from '../actions';
import type { Document } from '../documents/document';
import { auditsOfDocuments, type Entry } from './file-audit';

function hintsIn(document: Document): { entry: Entry; hint: Problem; word: Range }[] {
  const audit = auditsOfDocuments.get(document);
  if (!audit) return [];
  return audit.statuses(document).flatMap(({ site }, at) => {
    const entry = audit.entries[at];
    if (!site || entry.isDismissed) return [];
    const { written, suggestion, reason } = entry.suspect;
    const claim =
      written === null ? `Probably a phrase, ${suggestion}` : `Probably ${labelName(suggestion)}, not ${written}`;
    const hint = problem('suspicious-tag', site.label, `${claim}. ${reason}`, { blockLine: site.blockLine });
    return { entry, hint, word: entry.suspect.kind === 'tag' ? site.whole : site.label };
  });
}

/** The audit's suspects as diagnostics. There are none until the user has run an audit. */
export const suspectHints = (document: Document): Problem[] => hintsIn(document).map(({ hint }) => hint);

function accepting(document: Document, entry: Entry): Pick<Action, 'title' | 'edits'>[] {
  try {
    return [{ title: describeFix(entry.suspect), edits: auditsOfDocuments.get(document)!.accept(document, entry) }];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

const MAX_SUSPECTS_FIXED = 10;

/** Code actions that accept or dismiss the suspects whose label or word is in `range`. */
export function suspectActions(document: Document, range: Range, { check }: Settings): Action[] {
  return hintsIn(document)
    .filter(({ hint, word }) => rangesMeet(hint.range, range) || rangesMeet(word, range))
    .slice(0, MAX_SUSPECTS_FIXED)
    .flatMap(({ entry, hint }) =>
      applyPolicy([hint], document.lines, check).flatMap((shown): Action[] => [
        ...accepting(document, entry).map((fix): Action => ({
          ...fix,
          kind: 'quickfix',
          problem: shown,
          isPreferred: true,
        })),
        {
          title:
            entry.suspect.written === null
              ? 'Dismiss: keep it without a phrase'
              : `Dismiss: keep ${entry.suspect.written}`,
          kind: 'quickfix',
          edits: [],
          problem: shown,
          command: { id: 'treellis.dismissSuspect', args: [document.uri, entry.name] },
        },
      ]),
    );
}
