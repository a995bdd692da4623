import type { TextEditor } from 'vscode';
import type { Range } from '../../../server/src/protocol/text';
import type { TreeEdit } from '../../../server/src/protocol/tree-edits';
import type { Server } from '../connection/server';
import { type Apply, requireVersion } from '../editing/edits';
import { select } from '../text/editors';
import { plainRange } from '../text/ranges';
import { warn } from '../ui/notify';

/** Nodes of a tree, by their range in one version of its document. */
export interface Nodes {
  range: Range;
  version: number;
}

/** A cursor in the indentation means the node that starts its line, not the one around it. */
export function selectedNodes({ document, selection }: TextEditor): Nodes {
  const { firstNonWhitespaceCharacterIndex: indent } = document.lineAt(selection.start);
  const start = { line: selection.start.line, character: Math.max(selection.start.character, indent) };
  return { range: plainRange(selection.isEmpty ? { start, end: start } : selection), version: document.version };
}

/** Makes the edit as one undo step, and selects the nodes where they then stand. */
export async function editTree(
  server: Server,
  apply: Apply,
  editor: TextEditor,
  nodes: Nodes,
  edit: TreeEdit,
): Promise<Range> {
  const { document } = editor;
  requireVersion(document, nodes.version);
  const params = { uri: document.uri.toString(), range: nodes.range, edit };
  const { edits, note, selection } = await server.request('treellis/editTree', params);
  await apply({ document, version: nodes.version, edits });
  select(editor, selection);
  if (note) warn(note);
  return selection;
}
