import { type TextEditor, window } from 'vscode';
import type { TreeChoices } from '../../../server/src/protocol/editing-requests';
import type { TreeStyle } from '../../../server/src/protocol/settings';
import type { TreeEdit } from '../../../server/src/protocol/tree-edits';
import { requireEditor, type Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import type { Server } from '../connection/server';
import { applyInTurn, inTurn, requireVersion } from '../editing/edits';
import { applyRequested } from '../editing/requestedEdits';
import { modelFile } from '../models/files';
import { plainRange } from '../text/ranges';
import { answerTo, inform, warn } from '../ui/notify';
import { editTree, selectedNodes } from './editTree';
import { pickLabel } from './labelPicker';

function choicesIn(server: Server, editor: TextEditor): Promise<TreeChoices> {
  const uri = editor.document.uri.toString();
  return inTurn(() => server.request('treellis/treeChoices', { uri, range: selectedNodes(editor).range }));
}

/** Edits the selected nodes. The selection is read in the queue, so a second key press sees the first one's result. */
export async function editSelectedNodes({ server }: Services, edit: TreeEdit): Promise<void> {
  const editor = requireEditor();
  await inTurn((apply) => editTree(server, apply, editor, selectedNodes(editor), edit));
}

export async function labelNodes(services: Services, kind: 'wrap' | 'relabel', given?: string): Promise<void> {
  if (given) return editSelectedNodes(services, { kind, label: given });
  const editor = requireEditor();
  const pending = choicesIn(services.server, editor);
  const question = pending.then((nodes) => ({
    title: kind === 'wrap' ? `Wrap “${nodes.words}” in` : `Relabel ${nodes.label} “${nodes.words}” as`,
    choices: nodes[kind],
    old: kind === 'relabel' ? nodes.label : undefined,
  }));
  const label = await answerTo(pickLabel(question));
  const nodes = await pending;
  await inTurn((apply) => editTree(services.server, apply, editor, nodes, { kind, label }));
}

/**
 * Moves the selected nodes into a phrase that the user picks, or into the nearest phrase with `label` that can take
 * them.
 */
export async function moveNodes({ server }: Services, label?: string): Promise<void> {
  const editor = requireEditor();
  const choices = await choicesIn(server, editor);
  const items = choices.targets
    .filter((target) => !label || target.label === label)
    .map((target) => ({ ...target, description: target.words }));
  if (items.length === 0)
    throw new Error(`No other ${label ?? 'phrase'} can take “${choices.words}” and keep the words in order.`);
  const title = `Move ${choices.label} “${choices.words}” into`;
  const { range } = label ? items[0] : await answerTo(window.showQuickPick(items, { title, matchOnDescription: true }));
  await inTurn((apply) => editTree(server, apply, editor, choices, { kind: 'move', target: range }));
}

/** Parses the sentence again, and keeps the nodes of each cursor or selection. */
export async function reparseAround({ server, models }: Services): Promise<void> {
  const editor = requireEditor();
  const { document } = editor;
  const [uri, { range, version }] = [document.uri.toString(), selectedNodes(editor)];
  const ranges = [range, ...editor.selections.slice(1).map(plainRange)];
  const model = await models.findOrAsk('parse', uri);
  requireVersion(document, version);
  const { edits, note } = await runJob({ title: 'Parsing', reads: [uri, model] }, async (job) =>
    server.request('treellis/reparse', { model: await modelFile(model), uri, ranges }, job),
  );
  if (edits.length === 0) return inform(`The parser agrees with the rest of this tree. ${note ?? ''}`.trim());
  await applyInTurn({ document, version, edits });
  if (note) warn(note);
}

/** Formats the trees that the selection touches, or the whole file if nothing is selected. */
export async function formatTrees({ server }: Services, style: TreeStyle): Promise<void> {
  const { document, selection } = requireEditor();
  const params = { uri: document.uri.toString(), range: selection.isEmpty ? undefined : plainRange(selection), style };
  await applyRequested(
    params.uri,
    () => server.request('treellis/format', params),
    'The trees are in that style already.',
  );
}
