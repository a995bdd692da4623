/** The warning for a merge conflict that starts on `line`, from 0. */
export function leftOutConflict(name: string, line: number): string {
  return `${name}:${line + 1}: left out both sides of a merge conflict`;
}
