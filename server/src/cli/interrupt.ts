import { runInNewContext } from 'node:vm';

/** Runs `work`, and returns early on Ctrl-C. A signal listener could not run while `work` blocks the thread. */
export function untilInterrupted(work: () => void): void {
  try {
    runInNewContext('work()', { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
  }
}
