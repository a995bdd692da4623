import { Uri } from 'vscode';
import type { ModelFile, Requests } from '../../../server/src/protocol/requests';
import { findOpenDocument, nameOf, openDocument } from '../documents';
import { isSynchronised } from '../languages';
import type { Server } from '../server';
import { corpusOf } from '../settings';

type Inspection = Requests['treellis/inspect']['result'];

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

export async function inspect(server: Server, uri: string): Promise<Inspection> {
  return server.request('treellis/inspect', { model: await modelFile(uri) });
}
