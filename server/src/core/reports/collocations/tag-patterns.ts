import { UserError } from '../../util/errors';

/** The tags of adjectives, nouns and prepositions: those of the Penn and universal tag sets, and the letter itself. */
const CLASSES: ReadonlyMap<string, RegExp> = new Map([
  ['A', /^(?:JJ[RS]?|ADJ|A)$/],
  ['N', /^(?:NNP?S?|NOUN|PROPN|N)$/],
  ['P', /^(?:IN|TO|ADP|P)$/],
]);

/**
 * The comma between patterns. A comma that stands alone is a tag, and one in braces is part of a regular expression.
 */
const SEPARATOR = /(?<=\S),(?![^{]*\})/;

/** For each of two or three words, whether it may bear each tag, by id. */
export type TagPattern = readonly (readonly boolean[])[];

function tagsMatching(item: string, pattern: string, tags: readonly string[]): boolean[] {
  const named = CLASSES.get(item);
  // Tags such as PRP$ and . would mean something else as regular expressions.
  if (!named && tags.includes(item)) return tags.map((tag) => tag === item);
  try {
    const expression = named ?? new RegExp(`^(?:${new RegExp(item).source})$`);
    return tags.map((tag) => tag !== '' && expression.test(tag));
  } catch {
    throw new UserError(`in the tag pattern “${pattern}”, “${item}” is neither a tag nor a regular expression`);
  }
}

/** Reads patterns such as `AN, NPN, VB.* RP`. It calls `warn` for each part that matches none of `tags`. */
export function readTagPatterns(text: string, tags: readonly string[], warn: (message: string) => void): TagPattern[] {
  const unmatched = new Set<string>();
  const written = text.split(SEPARATOR).flatMap((part) => part.trim() || []);
  const patterns = written.map((pattern) => {
    const items = /^[ANP]+$/.test(pattern) ? [...pattern] : pattern.split(/\s+/);
    if (items.length < 2 || items.length > 3) {
      throw new UserError(
        `the tag pattern “${pattern}” must name two or three words: by the letters A, N and P, as in ANN, or by tags with spaces between them`,
      );
    }
    return items.map((item) => {
      const fits = tagsMatching(item, pattern, tags);
      if (!fits.includes(true)) unmatched.add(item);
      return fits;
    });
  });
  for (const item of unmatched) warn(`no tag of this corpus fits “${item}” in the tag pattern`);
  return patterns;
}

/**
 * Whether the tags of two or three words fit one of `patterns`, which must have that length. If there are no patterns,
 * all tags fit.
 */
export function fitsAny(patterns: readonly TagPattern[], first: number, second: number, third = 0): boolean {
  if (patterns.length === 0) return true;
  for (const pattern of patterns)
    if (pattern[0][first] && pattern[1][second] && (pattern.length === 2 || pattern[2][third])) return true;
  return false;
}
