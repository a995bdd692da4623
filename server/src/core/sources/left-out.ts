/** Warnings about the parts of a file that could not be read. */
import type { Warn } from '../util/monitor';

/** Receives the line, counted from 0, of each sentence with errors and of each merge conflict. */
export type OnBroken = (line: number, isConflict: boolean) => void;

/** The warning for a merge conflict that starts on `line`, from 0. */
export function leftOutConflict(name: string, line: number): string {
  return `${name}:${line + 1}: left out both sides of a merge conflict`;
}

/** Adds the lines of broken sentences to `broken`. A merge conflict may hold many, so it gets a separate warning. */
export function collectingBroken(name: string, broken: number[], warn: Warn): OnBroken {
  return (line, isConflict) => {
    if (isConflict) warn(leftOutConflict(name, line));
    else broken.push(line);
  };
}
