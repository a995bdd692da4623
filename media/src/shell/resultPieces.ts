export interface TaggedWord {
  word: string;
  tag: string;
}

export interface TreePiece {
  kind: 'label' | 'word' | 'bracket';
  /** The text, including the space that follows it. */
  text: string;
}

/** Splits a `word/TAG` line, or returns `null` for anything else. Known `words` disambiguate tags such as `S/NP`. */
export function readTaggedWords(output: string, words?: readonly string[]): TaggedWord[] | null {
  const tagged: TaggedWord[] = [];
  for (const [index, token] of output
    .trim()
    .split(/[ \t\r\n]+/)
    .entries()) {
    const word = words?.[index];
    const isKnown = word !== undefined && token.startsWith(word) && /^[/_|]./.test(token.slice(word.length));
    const separator = isKnown ? word.length : lastSeparator(token);
    if (separator < 1) return null;
    tagged.push({ word: token.slice(0, separator), tag: token.slice(separator + 1) });
  }
  return tagged;
}

function lastSeparator(token: string): number {
  const places = ['/', '_', '|'].map((separator) => token.lastIndexOf(separator, token.length - 2));
  return places.find((place) => place > 0) ?? -1;
}

/** A bracketed tree on one line, split so that its words can stand out from its labels. */
export function readTreePieces(output: string): TreePiece[] {
  const pieces = output.replace(/[ \t\r\n]+/g, ' ').match(/\([^ ()]* ?|\)+ ?|[^ ()]+ ?/g) ?? [];
  return pieces.map((text) => ({ text, kind: text[0] === '(' ? 'label' : text[0] === ')' ? 'bracket' : 'word' }));
}
