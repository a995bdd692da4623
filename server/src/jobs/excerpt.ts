const CHARACTERS_PER_WORD = 20;

/** The words on one line of bounded length: of more than `mostWords`, the first few and the last two. */
export function excerpt(words: readonly string[], mostWords = 9): string {
  const shown = words.length > mostWords ? [...words.slice(0, mostWords - 3), '…', ...words.slice(-2)] : words;
  const [text, longest] = [shown.join(' '), CHARACTERS_PER_WORD * mostWords];
  return text.length > longest ? `${text.slice(0, longest - 1).toWellFormed()}…` : text;
}
