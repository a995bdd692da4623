import { withoutAntecedent } from '../../core/formats/trees/orphans';
import { UserError } from '../../core/util/errors';
import type { Range } from '../../protocol/text';
import type { TreeEdit } from '../../protocol/tree-edits';
import type { Action } from '../actions';
import type { Document } from '../documents/document';
import { runOnModel, type RequestHandlers, type Services } from '../services';
import { joinedNotes } from '../wording';
import { treeChoices } from './choices';
import { compareWithParser } from './compare';
import { editTree } from './edit-tree';
import { planReparse } from './reparse';

const WRAPS_OFFERED = 3;

/** The tree edits that can be made here, for editors that have no commands for them. */
export async function treeActions(document: Document, range: Range, services: Services): Promise<Action[]> {
  function offer(title: string, edit: TreeEdit): Action[] {
    try {
      const { edits, orphans } = editTree(document, range, edit);
      const warning = orphans.length > 0 ? ` (leaves ${withoutAntecedent(orphans)})` : '';
      return [{ title: title + warning, kind: 'refactor.rewrite', edits }];
    } catch (error) {
      if (error instanceof UserError) return [];
      throw error;
    }
  }
  const choices = await treeChoices(document, range, services).catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
  });
  if (!choices) return [];
  return [
    ...choices.wrap.slice(0, WRAPS_OFFERED).flatMap(({ label }) => offer(`Wrap in ${label}`, { kind: 'wrap', label })),
    ...offer(`Unwrap ${choices.label}`, { kind: 'unwrap' }),
    ...choices.targets.flatMap(({ label, words, range: target }) =>
      offer(`Attach to ${label} “${words}”`, { kind: 'move', target }),
    ),
    ...offer('Start a new sentence here', { kind: 'split' }),
    ...offer('Join with the next sentence', { kind: 'join' }),
  ];
}

type Methods = 'treellis/editTree' | 'treellis/treeChoices' | 'treellis/compare' | 'treellis/reparse';

export function treeRequests(services: Services): Pick<RequestHandlers, Methods> {
  const { workspace } = services;
  return {
    'treellis/editTree': ({ uri, range, edit }) => {
      const document = workspace.editable(uri);
      const { edits, selection, orphans } = editTree(document, range, edit);
      const note = orphans.length > 0 ? `This leaves ${withoutAntecedent(orphans)}.` : undefined;
      return { version: document.version, edits, selection, note };
    },

    'treellis/treeChoices': ({ uri, range }) => treeChoices(workspace.editable(uri), range, services),

    'treellis/reparse': async ({ uri, ranges, model }, control) => {
      const { input, finish } = planReparse(workspace.editable(uri), ranges);
      const request = { inputs: [input], keepTags: true };
      const [[{ tree, problem, skipped }]] = await runOnModel(
        services,
        'decode',
        { model, verb: 'parse' },
        request,
        control,
      );
      if (!tree) throw new UserError(joinedNotes(problem, skipped));
      const edits = finish(tree);
      return { ...edits, note: joinedNotes(edits.note, skipped) };
    },

    'treellis/compare': (params, control) => compareWithParser(services, params, control),
  };
}
