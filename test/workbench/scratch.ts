import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const projectFolder: string = resolve(__dirname, '..', '..');
export const vsixFile: string = join(projectFolder, 'treellis.vsix');

const cleanUps: (() => void)[] = [];

/** Runs `cleanUp` however the process ends, newest first. It must be synchronous. */
export function onExit(cleanUp: () => void): void {
  if (cleanUps.push(cleanUp) > 1) return;
  process.on('exit', () => cleanUps.reverse().forEach((each) => each()));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}

/** A private folder that goes when the process does. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'treellis-')));
  onExit(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function scratchCopy(source: string, name: string): string {
  const copy = join(scratchFolder(), name);
  cpSync(join(projectFolder, source), copy, { recursive: true });
  return copy;
}

/** Runs a script's `main` and ends the process with its status. A failure is one message. */
export function runScript(main: () => Promise<number>): void {
  main().then(
    (status) => process.exit(status),
    (error: unknown) => {
      console.error(error instanceof Error ? error.message : error);
      process.exit(1);
    },
  );
}
