import Mocha from 'mocha';
import { PATIENCE_MS } from '../workbench/waiting';

export interface Counts {
  passed: number;
  failed: number;
}

export interface Outcome extends Counts {
  /** A line for each test, and the stack of each failure. */
  report: string[];
}

/** Written beside the extension-host suite when it ends. A host that is killed reports success, but writes nothing. */
export const OUTCOME_FILE = 'outcome.json';

/** Runs the tests that `load` defines. The report is data, because an extension host has no terminal. */
export async function runMocha(load: () => Promise<unknown>, onLine?: (line: string) => void): Promise<Outcome> {
  const mocha = new Mocha({
    timeout: 4 * PATIENCE_MS,
    reporter: class Silent {},
    grep: process.env.TREELLIS_TESTS && new RegExp(process.env.TREELLIS_TESTS),
  });
  mocha.suite.emit('pre-require', globalThis, undefined, mocha);
  await load();
  const outcome: Outcome = { passed: 0, failed: 0, report: [] };
  const note = (line: string): void => {
    outcome.report.push(line);
    onLine?.(line);
  };
  return new Promise((resolve) => {
    mocha
      .run(() => resolve(outcome))
      .on('pass', (test: { fullTitle(): string }) => {
        outcome.passed++;
        note(`  ok    ${test.fullTitle()}`);
      })
      .on('fail', (test: { fullTitle(): string }, error: Error) => {
        outcome.failed++;
        note(`  FAIL  ${test.fullTitle()}\n${error.stack ?? error.message}`);
      });
  });
}
