import { once } from 'node:events';
import { fstatSync, writeFileSync } from 'node:fs';
import { styleText } from 'node:util';
import { requireHeap } from '../core/util/heap-limit';
import type { Monitor } from '../core/util/monitor';

/** The exit status of a command that could not do its work. */
export const COULD_NOT_RUN = 2;

const PROGRESS_INTERVAL_MS = 200;

/** The stream that receives warnings and progress. */
export interface Messages {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

let redirected: { messages: Messages; onProgress: () => void } | undefined;
let progressShownAt = Date.now();
let isProgressShown = false;
let isOutputFile: boolean | undefined;

const messages = (): Messages => redirected?.messages ?? process.stderr;

/** Sends messages to `target` instead of standard error. `onProgress` is called for every report, shown or not. */
export function reportTo(target: Messages, onProgress: () => void): void {
  redirected = { messages: target, onProgress };
}

function clearProgress(): void {
  if (isProgressShown) messages().write('\r\x1b[K');
  isProgressShown = false;
}

/** Replaces the control characters in a user's text, which the terminal could take as commands. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function warn(message: string): void {
  clearProgress();
  messages().write(`${printable(message)}\n`);
}

/** Progress goes to standard error, and only on a terminal. */
export const monitor: Monitor = {
  warn,
  report({ message, fraction }) {
    requireHeap();
    redirected?.onProgress();
    if (!messages().isTTY || Date.now() - progressShownAt < PROGRESS_INTERVAL_MS) return;
    progressShownAt = Date.now();
    isProgressShown = true;
    const line = printable(message) + (fraction === undefined ? '' : ` ${Math.floor(fraction * 100)}%`);
    // Only the last row of a line that wraps could be erased.
    messages().write(`\r\x1b[K${line.slice(1 - (messages().columns || 80))}`);
  },
};

/** Writes to standard output when that is a file. Node's stream would not notice a write that a full disk cut short. */
function printToFile(text: string): void {
  try {
    writeFileSync(process.stdout.fd, text);
  } catch (error) {
    process.stdout.emit('error', error);
  }
}

/** Prints lines. It waits while a slow reader catches up, so that output never accumulates in memory. */
export async function print(lines: readonly string[]): Promise<void> {
  if (lines.length === 0) return;
  clearProgress();
  const text = `${lines.join('\n')}\n`;
  if ((isOutputFile ??= fstatSync(process.stdout.fd).isFile())) printToFile(text);
  else if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** Prints a text that may already end in a line feed. */
export const printWhole = (text: string): Promise<void> => print([text.replace(/\n$/, '')]);

export function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return process.stdout.isTTY && !process.env.NO_COLOR ? styleText(style, printable(text)) : text;
}
