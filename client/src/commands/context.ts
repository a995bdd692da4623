import { type TextEditor, Uri, window } from 'vscode';
import type { Position } from '../../../server/src/protocol/text';
import { currentEditor } from '../documents';
import type { Models } from '../models/models';
import type { Recogniser } from '../opening/recogniser';
import type { Panel } from '../panel/panel';
import { plainPosition } from '../ranges';
import type { Server } from '../server';

export interface Services {
  server: Server;
  models: Models;
  panel: Panel;
  recogniser: Recogniser;
  extensionFolder: Uri;
}

/** A lens passes a string, a menu a `Uri`, and the palette nothing. */
export type FileArgument = string | Uri | undefined;

export function requireEditor(): TextEditor {
  const editor = currentEditor();
  if (!editor) throw new Error('Open a file first.');
  return editor;
}

export function fileOf(file: FileArgument): string {
  if (typeof file === 'string') return Uri.parse(file).toString();
  return (file instanceof Uri ? file : requireEditor().document.uri).toString();
}

/** A menu's second argument is not a position but the Explorer's selection. */
function isPosition(argument: unknown): argument is Position {
  return typeof argument === 'object' && argument !== null && 'line' in argument && 'character' in argument;
}

/** The place that a lens names, or else the file's cursor. */
export function placeOf(file: FileArgument, position: unknown): { uri: string; position: Position } {
  const uri = fileOf(file);
  if (isPosition(position)) return { uri, position: plainPosition(position) };
  const editors = [window.activeTextEditor, ...window.visibleTextEditors];
  const editor = editors.find((editor) => editor?.document.uri.toString() === uri);
  return { uri, position: plainPosition(editor?.selection.active ?? { line: 0, character: 0 }) };
}
