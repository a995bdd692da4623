import { env, type TextDocument } from 'vscode';
import { counted } from '../../../server/src/protocol/numbers';
import type { Server } from '../connection/server';
import { mention } from '../notify';
import { NEXT_DOUBT_KEYS, NEXT_UNREVIEWED_KEYS } from '../wording';

const START = { line: 0, character: 0 };

export function keyName({ key, mac }: typeof NEXT_DOUBT_KEYS): string {
  // In a remote window, this process does not run where the keyboard is.
  if (env.remoteName) return `${key} (${mac} on macOS)`;
  return process.platform === 'darwin' ? mac : key;
}

export function describeUnreviewed(count: number): string {
  if (count === 0) return 'No sentence is unreviewed';
  return `${counted(count, 'unreviewed sentence')} · ${keyName(NEXT_UNREVIEWED_KEYS)} goes to the next`;
}

/** A guess that the tagger is sure of is still a guess, so without doubts this says what is unreviewed. */
export async function mentionDoubts(server: Server, document: TextDocument, count: number): Promise<void> {
  if (count > 0) return mention(`${counted(count, 'doubtful word')} · ${keyName(NEXT_DOUBT_KEYS)} goes to the next`);
  const next = await server.request('treellis/nextUnreviewed', { uri: document.uri.toString(), position: START });
  mention(next ? `No word is in doubt, but ${describeUnreviewed(next.count)}` : describeUnreviewed(0));
}

export async function announceDoubts(server: Server, document: TextDocument): Promise<void> {
  const doubt = await server.request('treellis/nextDoubt', { uri: document.uri.toString(), position: START });
  await mentionDoubts(server, document, doubt?.count ?? 0);
}
