/** The known label that differs from `typed` at most in case, such as `NP` for `np`; or else `typed` itself. */
export function knownSpelling(typed: string, known: readonly string[]): string {
  if (known.includes(typed)) return typed;
  return known.find((label) => label.toLowerCase() === typed.toLowerCase()) ?? typed;
}
