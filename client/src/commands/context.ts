import { type TextEditor, Uri, window } from 'vscode';
import type { Place, Verb } from '../../../server/src/protocol/request-parts';
import type { Position } from '../../../server/src/protocol/text';
import type { Panel, PanelNeeds } from '../panel/panel';
import { nameOf, openDocument } from '../text/documents';
import { currentEditor, showDocument, visibleEditorOf, withheldFile } from '../text/editors';
import { plainPosition } from '../text/ranges';
import { VERBS } from '../ui/wording';

export interface Services extends PanelNeeds {
  panel: Panel;
}

/** A lens passes a string, a menu a `Uri`, and the palette nothing. */
export type FileArgument = string | Uri | undefined;

/** A command gets its arguments from a lens, a menu or a key binding, so each must be checked. */
export type Handler = (first: FileArgument, second: unknown, third: unknown) => Promise<void> | void;

/** One handler for each command of a group in the manifest. */
export type Handlers<Group> = Record<keyof Group, Handler>;

export const asVerb = (argument: unknown): Verb | undefined => VERBS.find((verb) => verb === argument);
export const asText = (argument: unknown): string | undefined => (typeof argument === 'string' ? argument : undefined);

export function requireEditor(): TextEditor {
  const withheld = withheldFile();
  if (withheld) {
    throw new Error(
      `VS Code does not show ${nameOf(String(withheld))} to extensions, as with any file above 50 MB. Split it, or use the command line.`,
    );
  }
  const editor = currentEditor();
  if (!editor) throw new Error('Open a file first.');
  return editor;
}

export function fileOf(file: FileArgument): string {
  if (typeof file === 'string') return Uri.parse(file).toString();
  return (file instanceof Uri ? file : (withheldFile() ?? requireEditor().document.uri)).toString();
}

/** The editor of the file that a command is about, with the focus. */
export async function editorOf(file: FileArgument): Promise<TextEditor> {
  const uri = fileOf(file);
  const active = window.activeTextEditor;
  return active?.document.uri.toString() === uri ? active : showDocument(await openDocument(uri));
}

/** A menu's second argument is not a position but the Explorer's selection. */
export function asPosition(argument: unknown): Position | undefined {
  const isPosition = typeof argument === 'object' && argument !== null && 'line' in argument && 'character' in argument;
  return isPosition ? plainPosition(argument as Position) : undefined;
}

/** The place that a lens names, or else the file's cursor. */
export function placeOf(file: FileArgument, position: unknown): Place {
  const uri = fileOf(file);
  const cursor = visibleEditorOf(uri)?.selection.active ?? { line: 0, character: 0 };
  return { uri, position: asPosition(position) ?? plainPosition(cursor) };
}
