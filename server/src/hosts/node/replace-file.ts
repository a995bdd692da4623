import { chownSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { writeFileSync as writeAtomically } from 'atomically';
import { holdSignals } from './held-signals';

/** Matches our temporary files. They are hidden, so that one left by a killed process is never read as a corpus. */
const TEMPORARY_FILE = /^\.treellis-(\d+)-\d+\.tmp$/;

const sweptFolders = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Runs an optional step and ignores its errors, which must not fail a save. */
function attempt(work: () => void): void {
  try {
    work();
  } catch {
    return;
  }
}

function removeAbandonedFiles(folder: string): void {
  if (sweptFolders.has(folder)) return;
  sweptFolders.add(folder);
  for (const name of readdirSync(folder)) {
    const pid = TEMPORARY_FILE.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) rmSync(join(folder, name));
  }
}

/** Writes a temporary file beside `target`, and renames it to `target`, which must not be a link. */
export function replaceFile(target: string, content: string | Uint8Array): void {
  const temporary = join(dirname(target), `.treellis-${process.pid}-${threadId}.tmp`);
  attempt(() => removeAbandonedFiles(dirname(target)));
  holdSignals();
  try {
    writeAtomically(target, undefined, {
      tmpCreate: () => temporary,
      tmpPurge: false,
      tmpCreated() {
        // The library writes once and ignores the count, so on a full disk it would put half a file in place.
        writeFileSync(temporary, content);
        // Only root can preserve another user's ownership of a file, but any member of its group can preserve that.
        attempt(() => chownSync(temporary, -1, statSync(target).gid));
      },
    });
  } catch (error) {
    attempt(() => rmSync(temporary));
    throw error;
  }
}
