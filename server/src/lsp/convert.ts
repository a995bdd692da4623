import {
  type CodeAction,
  type CodeLens,
  type Command,
  type Diagnostic,
  type DiagnosticSeverity,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { rangeOnLine } from '../core/formats/lines';
import type { Problem } from '../core/formats/problem';
import { SEVERITIES } from '../protocol/settings';
import type { TextEdit } from '../protocol/text';
import type { Action, Lens } from '../service/actions';

/** `page` is the URI of the manual's page on diagnostics. */
export function toDiagnostic({ range, code, message, severity }: Problem, page: string): Diagnostic {
  return {
    range,
    code,
    codeDescription: { href: `${page}#${code}` },
    message,
    severity: (SEVERITIES.indexOf(severity) + 1) as DiagnosticSeverity,
    source: 'treellis',
  };
}

export function toCommand(title: string, command?: Action['command']): Command {
  return { title, command: command?.id ?? '', arguments: command?.args };
}

export function toCodeLens({ line, title, command }: Lens): CodeLens {
  return { range: rangeOnLine(line, 0, 0), command: toCommand(title, command) };
}

/** Includes the document's version if the client supports that, so that the client refuses a stale edit. */
export function toWorkspaceEdit(
  document: { uri: string; version: number },
  edits: TextEdit[],
  isVersioned: boolean,
): WorkspaceEdit {
  const { uri, version } = document;
  return isVersioned ? { documentChanges: [{ textDocument: { uri, version }, edits }] } : { changes: { [uri]: edits } };
}

export function toCodeAction(
  { title, kind, problem, isPreferred, command }: Action,
  page: string,
  edit?: WorkspaceEdit,
): CodeAction {
  const diagnostics = problem && [toDiagnostic(problem, page)];
  return { title, kind, diagnostics, isPreferred, edit, command: command && toCommand(title, command) };
}
