import { CodeActionTriggerKind, type CodeActionParams } from 'vscode-languageserver';
import { conflictChangedBy } from '../core/formats/merge-conflicts';
import { conflictsIn } from '../protocol/conflicts';
import type { Action } from '../service/actions';
import { suspectActions } from '../service/audit/hints';
import { quickFixes } from '../service/diagnostics/quick-fixes';
import type { Document } from '../service/documents/document';
import { grammarActions } from '../service/grammar/requests';
import { lenses } from '../service/lenses';
import type { Services } from '../service/services';
import { doubtActions } from '../service/tagging/doubt-actions';
import { treeActions } from '../service/trees/requests';

/** The actions of the requested kinds. Automatic requests get no refactorings, since every place in a tree has some. */
async function actionsAt(
  document: Document,
  { range, context }: CodeActionParams,
  services: Services,
): Promise<Action[]> {
  const settings = services.workspace.settingsOf(document.uri);
  const wants = (kind: Action['kind']): boolean =>
    context.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
  const wantsRefactors = wants('refactor.rewrite') && context.triggerKind !== CodeActionTriggerKind.Automatic;
  if (document.rightEncoding)
    return wants('quickfix') ? [{ ...lenses(document, settings)[0], kind: 'quickfix', edits: [] }] : [];

  const { version } = document;
  const actions = wants('quickfix') ? quickFixes(document, range, settings) : [];
  if (document.grammar) {
    const ruleActions = grammarActions(document, range, settings, wantsRefactors);
    const [first, rest] = [
      ruleActions.filter(({ isPreferred }) => isPreferred),
      ruleActions.filter(({ isPreferred }) => !isPreferred),
    ];
    // The fix that keeps the number at the cursor is preferred to the fix that rescales all numbers.
    const fixes = first.length > 0 ? actions.map((action) => ({ ...action, isPreferred: false })) : actions;
    return [...first, ...fixes, ...rest].filter(({ kind }) => wants(kind));
  }
  if (wants('quickfix')) actions.push(...suspectActions(document, range, settings));
  if (wants('quickfix')) actions.push(...(await doubtActions(document, range, services)));
  if (wantsRefactors && document.format.name === 'trees')
    actions.push(...(await treeActions(document, range, services)));
  return document.version === version ? actions : [];
}

/** The actions to offer. None of them changes a merge conflict. */
export async function codeActions(document: Document, params: CodeActionParams, services: Services): Promise<Action[]> {
  const actions = await actionsAt(document, params, services);
  const conflicts = actions.length > 0 ? conflictsIn(document.lines) : [];
  return actions.filter(({ edits }) => !conflictChangedBy(edits, document.lines, conflicts));
}
