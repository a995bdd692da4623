/** `base`, followed by each state that holds. */
export function classes(base: string, states: Record<string, boolean | undefined>): string {
  return [base, ...Object.keys(states).filter((state) => states[state])].join(' ');
}
