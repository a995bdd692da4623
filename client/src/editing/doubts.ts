import { env, type TextDocument } from 'vscode';
import { counted } from '../../../server/src/protocol/numbers';
import type { Server } from '../connection/server';
import { mention } from '../notify';
import { NEXT_DOUBT_KEYS } from '../wording';

function nextDoubtKey(): string {
  const { key, mac } = NEXT_DOUBT_KEYS;
  // In a remote window, this process does not run where the keyboard is.
  if (env.remoteName) return `${key} (${mac} on macOS)`;
  return process.platform === 'darwin' ? mac : key;
}

export function mentionDoubts(count: number): void {
  mention(
    count === 0 ? 'No doubtful words' : `${counted(count, 'doubtful word')} · ${nextDoubtKey()} goes to the next`,
  );
}

export async function announceDoubts(server: Server, document: TextDocument): Promise<void> {
  const place = { uri: document.uri.toString(), position: { line: 0, character: 0 } };
  mentionDoubts((await server.request('treellis/nextDoubt', place))?.count ?? 0);
}
