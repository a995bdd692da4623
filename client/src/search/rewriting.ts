import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { type TextDocument, Uri } from 'vscode';
import { counted } from '../../../server/src/protocol/numbers';
import type { FileRewrite, SearchScope } from '../../../server/src/protocol/search';
import { runJob } from '../connection/jobs';
import type { Server } from '../connection/server';
import { type DocumentChange, previewChanges } from '../editing/edits';
import { nameOf, openDocument } from '../text/documents';
import { inform, warn } from '../ui/notify';
import { askForEdit, askForPattern, askForScope, describeProblem } from './questions';
import { availableScope, scopesOf, searchedFiles } from './scopes';

const MAX_NOTES_SHOWN = 3;

/** The last answers, which are the defaults of the next prompts. */
const answers: { pattern?: string; edit?: string } = {};

/**
 * Returns the reason not to rewrite a document, if any. The editor may have decoded the file differently from the
 * server, or the user may have typed since.
 */
function refusalOf(document: TextDocument, { digest }: FileRewrite): string | undefined {
  const text = document.getText().replace(/\r\n?/g, '\n');
  if (bytesToHex(sha256(utf8ToBytes(text))) === digest && !(document.isDirty && text.includes('\uFFFD')))
    return undefined;
  const cause = /[\uFFFD\0]/.test(text)
    ? 'saving it would destroy characters. Reopen it in its own encoding'
    : 'the editor’s copy is not the one that was searched';
  return `${nameOf(document.uri.toString())}: left as it is: ${cause}`;
}

function showNotes(notes: string[]): void {
  const rest = notes.length > MAX_NOTES_SHOWN ? [`And ${notes.length - MAX_NOTES_SHOWN} more`] : [];
  if (notes.length > 0)
    warn([...notes.slice(0, MAX_NOTES_SHOWN), ...rest].map((note) => note.replace(/\.?$/, '.')).join(' '));
}

async function preview(files: FileRewrite[], label: string, notes: string[]): Promise<boolean> {
  const changes: DocumentChange[] = [];
  for (const file of files) {
    const document = await openDocument(Uri.parse(file.uri).toString());
    const refusal = refusalOf(document, file);
    if (refusal) notes.unshift(refusal);
    else changes.push({ document, version: document.version, edits: file.edits });
  }
  showNotes(notes);
  return previewChanges(changes, label);
}

/** Asks for what is not given, and shows the refactor preview. Tells whether the user applied it. */
export async function rewriteMatches(
  server: Server,
  asked: { uri: string; pattern?: string; scope?: SearchScope },
): Promise<boolean> {
  const scopes = await scopesOf(asked.uri);
  const pattern = (answers.pattern = await askForPattern(server, {
    title: 'Rewrite what matches',
    prompt: 'Name what is to change, as in NP=object > VP or [tag="DT"] head:[tag="VB"]',
    value: asked.pattern ?? answers.pattern,
  }));
  const edit = (answers.edit = await askForEdit(server, pattern, answers.edit));
  const scope = availableScope(scopes, asked.scope ?? (await askForScope(scopes)));
  const result = await runJob({ title: `Rewriting ${scopes[scope]!.name}` }, async (job) =>
    server.request('treellis/rewrite', { files: await searchedFiles(scopes, scope), pattern, edit }, job),
  );
  if ('problem' in result) throw new Error(describeProblem(result.problem));
  const { files, notes } = result;
  if (files.length === 0 && notes.length === 0) inform(`There is nothing to change in ${scopes[scope]!.name}.`);
  const count = files.reduce((sum, file) => sum + file.count, 0);
  return preview(files, `${edit} (${counted(count, 'change')})`, notes);
}
