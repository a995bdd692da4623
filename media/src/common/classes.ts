/** Builds a class attribute: `base`, followed by each state that is true. */
export function classes(base: string, states: Record<string, boolean | undefined>): string {
  return [base, ...Object.keys(states).filter((state) => states[state])].join(' ');
}
