import { Uri } from 'vscode';
import type { ModelFile, Verb } from '../../../server/src/protocol/request-parts';
import type { Requests } from '../../../server/src/protocol/requests';
import type { Job, Server } from '../connection/server';
import { corpusOf } from '../settings';
import { findOpenDocument, nameOf, openDocument } from '../text/documents';
import { isSynchronised } from '../text/languages';

export type Inspection = Requests['treellis/inspect']['result'];

/** A file in one of the roles that it can play. */
export interface Role {
  verb: Verb;
  uri: string;
}

/** A file of a named corpus stands for the whole. */
export function modelNameOf(uri: string): string {
  return corpusOf(Uri.parse(uri)) ?? nameOf(uri);
}

/** Sends text only where the server has no other way to see what the user sees. */
export async function modelFile(uri: string): Promise<ModelFile> {
  const isOnDisk = Uri.parse(uri).scheme === 'file';
  const document = isOnDisk ? findOpenDocument(uri) : await openDocument(uri);
  if (!document || isSynchronised(document) || (isOnDisk && !document.isDirty)) return { uri };
  return { uri, text: document.getText() };
}

/** Any model scores, and so does any text, though no inspection lists the verb for them. */
export function serves({ verbs }: Inspection, verb: Verb): boolean {
  return verb === 'score' || verbs.includes(verb);
}

export async function inspect(server: Server, uri: string): Promise<Inspection> {
  return server.request('treellis/inspect', { model: await modelFile(uri) });
}

/** Only trying tells whether a grammar is right-linear, or a saved model an automaton. */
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
