const TAG = String.raw`<(?:\/?[A-Za-z]|[?!])[^<>]*>`;
const MARKUP_LINE = new RegExp(String.raw`^[ \t]*(?:${TAG}[ \t]*)+$`);
const SENTENCE_TAG = /^[ \t]*<(\/?)(?:s|sent|sentence|seg|u)(?:[ \t][^<>]*)?>/i;

/** In `<b>/SYM` the angle brackets are a word, but `<s>/<s>` is still a boundary. */
export const MARKUP_TAGS = new RegExp(String.raw`<\/?s>[/_|]<\/?s>|${TAG}(?![/_|])`, 'g');

export function isMarkupLine(line: string): boolean {
  return line.includes('<') && MARKUP_LINE.test(line);
}

/** Whether a text starts with a tag that opens or closes a sentence. */
export function sentenceTagAt(text: string): 'open' | 'close' | undefined {
  const match = SENTENCE_TAG.exec(text);
  return match ? (match[1] ? 'close' : 'open') : undefined;
}
