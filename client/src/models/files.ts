import { Uri } from 'vscode';
import type { ModelFile, Requests } from '../../../server/src/protocol/requests';
import { findOpenDocument, openDocument } from '../documents';
import { isSynchronised } from '../languages';
import type { Server } from '../server';

export type Inspection = Requests['treellis/inspect']['result'];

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
