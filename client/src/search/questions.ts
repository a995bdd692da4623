import { window } from 'vscode';
import type { PatternProblem, SearchScope } from '../../../server/src/protocol/search';
import type { Server } from '../connection/server';
import { answerTo } from '../ui/notify';
import { withoutLinks } from '../ui/wording';
import type { Scopes } from './scopes';

const SCOPE_LABELS: Record<SearchScope, string> = {
  file: 'This file',
  folder: 'Its folder',
  corpus: 'The whole corpus',
};

const EXCERPT_LENGTH = 12;

/** Describes an error in a pattern. An input box cannot underline, so the text before the error is quoted. */
export function describeProblem({ part, text, offset, reason }: PatternProblem): string {
  const before = [...text.slice(0, offset)];
  const excerpt = `${before.length > EXCERPT_LENGTH ? '…' : ''}${before.slice(-EXCERPT_LENGTH).join('')}`.trimEnd();
  return `Character ${before.length + 1} of the ${part}${excerpt && `, after “${excerpt}”`}: ${reason}`;
}

async function complaint(server: Server, pattern: string, edit?: string): Promise<string | undefined> {
  const { problem } = await server.request('treellis/checkPattern', { pattern, edit });
  return problem && withoutLinks(describeProblem(problem));
}

export function askForPattern(
  server: Server,
  question: { title: string; prompt: string; value?: string },
): Promise<string> {
  const validateInput = (text: string): Promise<string | undefined> | string =>
    text.trim() === '' ? 'Type a pattern.' : complaint(server, text);
  return answerTo(window.showInputBox({ ...question, ignoreFocusOut: true, validateInput }));
}

export async function askForEdit(server: Server, pattern: string, value?: string): Promise<string> {
  const { language } = await server.request('treellis/checkPattern', { pattern });
  const prompt =
    language === 'tokens'
      ? 'retag TAG for every token of a match, or retag NAME TAG for the named ones.'
      : 'relabel, delete, prune, excise, insert, move, replace or createSubtree, as in: relabel object NP-OB1';
  const validateInput = (text: string): Promise<string | undefined> => complaint(server, pattern, text);
  return answerTo(
    window.showInputBox({ title: `Edit for ${pattern}`, prompt, value, ignoreFocusOut: true, validateInput }),
  );
}

export async function askForScope(scopes: Scopes): Promise<SearchScope> {
  const items = (Object.keys(scopes) as SearchScope[]).map((scope) => ({
    scope,
    label: scope === 'folder' && !scopes.file ? 'This folder' : SCOPE_LABELS[scope],
    description: scopes[scope]!.name,
  }));
  return items.length === 1
    ? items[0].scope
    : (await answerTo(window.showQuickPick(items, { title: 'Rewrite in' }))).scope;
}
