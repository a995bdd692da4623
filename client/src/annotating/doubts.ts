import type { TextDocument } from 'vscode';
import { counted } from '../../../server/src/protocol/numbers';
import type { Server } from '../connection/server';
import { ANNOTATING } from '../manifest/commands';
import { platform } from '../platform';
import { mention } from '../ui/notify';

const START = { line: 0, character: 0 };

const written = (key: string): string => key.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

/** A command's default key. VS Code does not tell an extension what the user has bound instead. */
export function keyName(command: 'treellis.nextDoubt' | 'treellis.nextUnreviewed'): string {
  const [binding] = ANNOTATING[command].keys;
  const [key, mac] = [written(binding.key), written(binding.mac)];
  if (platform.isMac === undefined) return `${key} (${mac} on macOS)`;
  return platform.isMac ? mac : key;
}

export function describeUnreviewed(count: number): string {
  if (count === 0) return 'No sentence is unreviewed';
  return `${counted(count, 'unreviewed sentence')} · ${keyName('treellis.nextUnreviewed')} goes to the next`;
}

/**
 * Shows the number of doubtful words. If there are none, shows the number of unreviewed sentences, since a confident
 * guess still needs review.
 */
export async function mentionDoubts(server: Server, document: TextDocument, count: number): Promise<void> {
  if (count > 0)
    return mention(`${counted(count, 'doubtful word')} · ${keyName('treellis.nextDoubt')} goes to the next`);
  const next = await server.request('treellis/nextUnreviewed', { uri: document.uri.toString(), position: START });
  mention(next ? `No word is in doubt, but ${describeUnreviewed(next.count)}` : describeUnreviewed(0));
}

export async function announceDoubts(server: Server, document: TextDocument): Promise<void> {
  const doubt = await server.request('treellis/nextDoubt', { uri: document.uri.toString(), position: START });
  await mentionDoubts(server, document, doubt?.count ?? 0);
}
