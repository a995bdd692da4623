import { runInNewContext } from 'node:vm';

/** Returns early on Ctrl-C. A listener for the signal could not run while `work` keeps the thread busy. */
export function untilInterrupted(work: () => void): void {
  try {
    runInNewContext('work()', { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
  }
}
