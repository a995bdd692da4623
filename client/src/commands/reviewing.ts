import { commands, type TextEditor } from 'vscode';
import { counted, formatProbability } from '../../../server/src/protocol/numbers';
import type { Position } from '../../../server/src/protocol/text';
import { runJob } from '../connection/jobs';
import { mentionDoubts } from '../editing/doubts';
import { requireVersion } from '../editing/edits';
import { modelFile } from '../models/files';
import { mention } from '../notify';
import { select } from '../text/editors';
import { plainPosition, plainRange } from '../text/ranges';
import type { Services } from './context';

/** Selects the tag and lists the others, so that Enter settles it. */
export async function goToDoubt(
  { server }: Services,
  editor: TextEditor,
  { backwards }: { backwards: boolean },
): Promise<void> {
  const { document, selection } = editor;
  const position = plainPosition(backwards ? selection.start : selection.end);
  // An open list would stay with its own word, and could not be opened again.
  const [doubt] = await Promise.all([
    server.request('treellis/nextDoubt', { uri: document.uri.toString(), position, backwards }),
    commands.executeCommand('hideSuggestWidget'),
  ]);
  mentionDoubts(doubt?.count ?? 0);
  if (doubt?.version !== document.version) return;
  select(editor, doubt.range);
  await commands.executeCommand('editor.action.triggerSuggest');
}

/** Of the sentence at a lens, or else of those that the selection touches. */
export async function acceptTags({ server }: Services, editor: TextEditor, at: Position | undefined): Promise<void> {
  const range = at ? { start: at, end: at } : plainRange(editor.selection);
  const { count } = await server.request('treellis/acceptTags', { uri: editor.document.uri.toString(), range });
  mention(count === 0 ? 'No guessed tags here' : `Accepted ${counted(count, 'tag')}`);
}

export async function findLeastSure({ server, models }: Services, editor: TextEditor): Promise<void> {
  const uri = editor.document.uri.toString();
  const model = await models.findOrAsk('tag', uri);
  const found = await runJob({ title: 'Finding the least sure sentence', reads: [uri, model] }, async (job) =>
    server.request('treellis/leastSure', { verb: 'tag', model: await modelFile(model), uri }, job),
  );
  if (!found) return mention('Every sentence is tagged');
  requireVersion(editor.document, found.version);
  select(editor, { start: found.range.start, end: found.range.start });
  const log10 = found.probability > 0 ? Math.log10(found.probability) : null;
  mention(`Least sure sentence: its best tagging has probability ${formatProbability(log10, 2)}`);
}
