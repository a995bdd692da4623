import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { threadId } from 'node:worker_threads';

/** Matches our temporary files. They are hidden, so that one left by a killed process is never read as a corpus. */
const TEMPORARY_FILE = /^\.treellis-(\d+)-\d+\.tmp$/;

/** On Windows, a virus scanner or an indexer may hold a file for a moment, so a rename is tried again. */
const RENAME_TRIES = process.platform === 'win32' ? 20 : 1;
const RENAME_PAUSE_MS = 50;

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

/** Resolves symbolic links, including a link to a file that does not exist yet. */
export function behindLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  if (!lstatSync(path, { throwIfNoEntry: false })) return path;
  return behindLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** Writes a new file through to the disk, with the owner and the permissions of `target`, if that exists. */
function writeLike(target: string, path: string, content: string | Uint8Array): void {
  const old = statSync(target, { throwIfNoEntry: false });
  const file = openSync(path, 'w', old?.mode);
  try {
    writeFileSync(file, content);
    if (old) {
      // Only root can preserve another user's ownership of a file, but any member of its group can preserve that.
      attempt(() => fchownSync(file, -1, old.gid));
      attempt(() => fchownSync(file, old.uid, -1));
      attempt(() => fchmodSync(file, old.mode));
    }
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function rename(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (tries === RENAME_TRIES) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RENAME_PAUSE_MS);
    }
  }
}

/** Writes a file whole or not at all. An existing file keeps its permissions, and a link to it stays a link. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  const target = behindLinks(path);
  const temporary = join(dirname(target), `.treellis-${process.pid}-${threadId}.tmp`);
  attempt(() => removeAbandonedFiles(dirname(target)));
  try {
    writeLike(target, temporary, content);
    rename(temporary, target);
  } catch (error) {
    attempt(() => rmSync(temporary));
    throw error;
  }
}
