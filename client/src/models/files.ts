import { Uri } from 'vscode';
import type { ModelFile, Verb } from '../../../server/src/protocol/request-parts';
import type { Requests } from '../../../server/src/protocol/requests';
import type { Job, Server } from '../connection/server';
import { platform } from '../platform';
import { corpusOf } from '../settings';
import { findOpenDocument, nameOf, openDocument } from '../text/documents';
import { isSynchronised } from '../text/languages';

export type Inspection = Requests['treellis/inspect']['result'];

/** A file in one of the roles that it can play. */
export interface Role {
  verb: Verb;
  uri: string;
}

/** Returns a model's display name: the name of the file's corpus if it has one, or else the file's name. */
export function modelNameOf(uri: string): string {
  return corpusOf(Uri.parse(uri)) ?? nameOf(uri);
}

/**
 * Describes a file for a request. The text is included only if the server cannot otherwise get the editor's version.
 */
export async function modelFile(uri: string): Promise<ModelFile> {
  const isStored = platform.isStored(Uri.parse(uri));
  const document = isStored ? findOpenDocument(uri) : await openDocument(uri);
  if (!document || isSynchronised(document) || (isStored && !document.isDirty)) return { uri };
  return { uri, text: document.getText() };
}

/**
 * Whether a file can be the model for `verb`. Any model or text can score, though inspections do not list that verb.
 */
export function serves({ verbs }: Inspection, verb: Verb): boolean {
  return verb === 'score' || verbs.includes(verb);
}

export async function inspect(server: Server, uri: string): Promise<Inspection> {
  return server.request('treellis/inspect', { model: await modelFile(uri) });
}

/** Whether a model can be drawn as an automaton. For a grammar or a saved model, the only test is to try it. */
export async function canDraw(server: Server, { verb, uri }: Role, job?: Job): Promise<boolean> {
  try {
    const { format } = await inspect(server, uri);
    if (format !== 'pcfg' && format !== 'model') return format === 'hmm';
    await server.request('treellis/draw', { verb, model: await modelFile(uri) }, job);
    return true;
  } catch {
    return false;
  }
}
