/** A full stop after a title, an initial or a dotted abbreviation ends no sentence. */
const ENDS_IN_ABBREVIATION = /(?:^|[\s.(])(?:\p{Lu}|Mrs?|Ms|Mme|Dr|Prof|St|vs|cf|e\.g|i\.e)\.$/u;

function splitSentences(text: string): string[] {
  const sentences: string[] = [];
  for (const { segment } of new Intl.Segmenter('en', { granularity: 'sentence' }).segment(text)) {
    const goesOn = ENDS_IN_ABBREVIATION.test(sentences.at(-1) ?? '');
    sentences.push(goesOn ? `${sentences.pop()} ${segment.trim()}` : segment.trim());
  }
  return sentences;
}

/** A text box drops line breaks, and so would run two words together. */
export function onOneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

/**
 * Whether the text has sentence-final punctuation. If not, its lines are separate sentences, such as a grammar's tests.
 */
export function hasFinalPunctuation(text: string): boolean {
  return /[\p{Sentence_Terminal}…]/u.test(text);
}

/** Splits text into sentences, joining wrapped lines. If punctuation does not separate sentences, returns the lines. */
export function sentencesOrLines(text: string): string[] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '');
  const sentences = splitSentences(lines.join(' '));
  const isWrapped =
    /[.!?…]\p{P}*$/u.test(lines.at(-1) ?? '') && lines.slice(0, -1).every((line) => !/[.!?…]$/.test(line));
  return sentences.length > 1 || isWrapped ? sentences : lines;
}
