import { narrowEdit, rangeAt, textInRange } from '../../formats/lines';
import { writeTreeIn } from '../../formats/trees/write-trees';
import { UserError } from '../../models/errors';
import { toTreeData } from '../../models/tree';
import { compareTrees } from '../../models/treebank/compare-trees';
import type { Range } from '../../protocol/text';
import type { TreeEdit } from '../../protocol/tree-edits';
import type { Action } from '../actions';
import type { Document } from '../document';
import type { RequestHandlers } from '../requests';
import { runOnModel, type Services } from '../services';
import { treeChoices } from './choices';
import { editTree, selectedNodes } from './edit-tree';
import { planReparse } from './reparse';
import { takeParse } from './take-parse';

const WRAPS_OFFERED = 3;

/** The tree edits that can be made here, for editors that have no commands for them. */
export async function treeActions(document: Document, range: Range, services: Services): Promise<Action[]> {
  function offer(title: string, edit: TreeEdit): Action[] {
    try {
      return [{ title, kind: 'refactor.rewrite', edits: editTree(document, range, edit).edits }];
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
      return { version: document.version, ...editTree(document, range, edit) };
    },

    'treellis/treeChoices': ({ uri, range }) => treeChoices(workspace.editable(uri), range, services),

    'treellis/reparse': async ({ uri, ranges, model }, control) => {
      const { input, finish } = planReparse(workspace.editable(uri), ranges);
      const request = { inputs: [input], keepTags: true };
      const [[{ tree, problem }]] = await runOnModel(services, 'decode', { model, verb: 'parse' }, request, control);
      if (!tree) throw new UserError(problem);
      return finish(tree);
    },

    'treellis/compare': async ({ uri, position, model }, control) => {
      const document = workspace.editable(uri);
      const { version } = document;
      const { sentence, tree } = selectedNodes(document, rangeAt(position));
      const { words, range } = sentence;
      if (words.length === 0) throw new UserError('This tree has no words to parse.');
      const text = textInRange(document.lines, range);
      const request = { inputs: [{ text: words.join(' '), words }], keepTags: false };
      const [[decoded]] = await runOnModel(services, 'decode', { model, verb: 'parse' }, request, control);
      if (!decoded.tree) throw new UserError(decoded.problem);

      const comparison = compareTrees(tree, toTreeData(decoded.tree));
      const { view } = comparison;
      const differs = [...view.written, ...view.parsed].some((node) => node.differs);
      const taken = differs ? writeTreeIn(text.includes('\n') ? 'penn' : 'line', takeParse(comparison)) : text;
      const kept = new Set(comparison.twins.values());
      const lost = tree.flatMap(({ antecedent }) =>
        antecedent === undefined || kept.has(antecedent) || tree[antecedent].start === tree[antecedent].end
          ? []
          : tree[antecedent].label,
      );
      const notes = [
        ...(model.uri === uri ? ['The parser was trained on this file, this tree included.'] : []),
        ...(lost.length > 0
          ? [`Taking its tree leaves the traces of ${[...new Set(lost)].join(', ')} without their antecedent.`]
          : []),
      ];
      const note = notes.join(' ') || undefined;
      return { version, view: { ...view, note }, edits: narrowEdit(range.start, text, taken) };
    },
  };
}
