const CHARACTERS_PER_WORD = 20;

/** Joins words into one line of bounded length. Of more than `maxWords`, it keeps the first few and the last two. */
export function excerpt(words: readonly string[], maxWords = 9): string {
  const shown = words.length > maxWords ? [...words.slice(0, maxWords - 3), '…', ...words.slice(-2)] : words;
  const [text, maxLength] = [shown.join(' '), CHARACTERS_PER_WORD * maxWords];
  return text.length > maxLength ? `${text.slice(0, maxLength - 1).toWellFormed()}…` : text;
}
