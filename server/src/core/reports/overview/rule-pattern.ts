/** Returns the pattern for a label with any function tags. */
function category(label: string): string {
  return /^\p{L}[\p{L}\p{N}]*$/u.test(label) ? `@${label}` : `/^${label.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}$/`;
}

/** Returns the tree pattern for a phrase with exactly these children. A quoted child is a word. */
export function rulePattern(left: string, right: readonly string[]): string {
  const children = right.map((child, at) => `<${at + 1} ${category(child.replace(/^'(.+)'$/, '$1'))}`);
  return [category(left), ...children, `!<${right.length + 1} __`].join(' ');
}
