import { commands, type TextEditor, window } from 'vscode';
import { counted, formatProbability } from '../../../server/src/protocol/numbers';
import type { Position } from '../../../server/src/protocol/text';
import type { Services } from '../commands/context';
import { runJob } from '../connection/jobs';
import { inTurn, requireVersion } from '../editing/edits';
import { modelFile } from '../models/files';
import { nameOf } from '../text/documents';
import { select } from '../text/editors';
import { plainPosition, plainRange } from '../text/ranges';
import { answerTo, mention } from '../ui/notify';
import { describeUnreviewed, mentionDoubts } from './doubts';

/** Selects the next doubtful tag and opens the suggestion list, so that Enter confirms a tag. */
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
  await mentionDoubts(server, document, doubt?.count ?? 0);
  if (doubt?.version !== document.version) return;
  select(editor, doubt.range);
  await commands.executeCommand('editor.action.triggerSuggest');
}

export async function goToUnreviewed(
  { server }: Services,
  editor: TextEditor,
  { backwards }: { backwards: boolean },
): Promise<void> {
  const { document, selection } = editor;
  const place = { uri: document.uri.toString(), position: plainPosition(selection.active) };
  const next = await server.request('treellis/nextUnreviewed', { ...place, backwards });
  mention(describeUnreviewed(next?.count ?? 0));
  if (next?.version === document.version) select(editor, { start: next.range.start, end: next.range.start });
}

/** Accepting is no edit and cannot be undone, so the user is asked first. */
export async function acceptAll({ server }: Services, { document }: TextEditor): Promise<void> {
  const [uri, { version }] = [document.uri.toString(), document];
  const next = await server.request('treellis/nextUnreviewed', { uri, position: { line: 0, character: 0 } });
  if (!next) return mention(describeUnreviewed(0));
  const question = `Accept ${counted(next.count, 'unreviewed sentence')} in ${nameOf(uri)}?`;
  const detail = 'Training and evaluation will take the model’s guesses as gold. Undo does not take this back.';
  await answerTo(window.showWarningMessage(question, { modal: true, detail }, 'Accept All'));
  requireVersion(document, version);
  mention(`Accepted ${counted((await server.request('treellis/accept', { uri })).accepted, 'sentence')}`);
}

/** Accepts the sentence at `at`, which a lens gives, or else the sentences that the selection touches. */
export async function acceptTags({ server }: Services, editor: TextEditor, at: Position | undefined): Promise<void> {
  const range = at ? { start: at, end: at } : plainRange(editor.selection);
  const params = { uri: editor.document.uri.toString(), range };
  // An Apply that is still on its way comes first, since its tags are those that the user means.
  const { accepted, unreviewed } = await inTurn(() => server.request('treellis/accept', params));
  const done = accepted === 0 ? 'Nothing here is unreviewed' : `Accepted ${counted(accepted, 'sentence')}`;
  mention(unreviewed === 0 ? done : `${done} · ${describeUnreviewed(unreviewed)}`);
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
