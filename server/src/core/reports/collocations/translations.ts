import { expectedCount, type Candidate } from './association';
import { BOUNDARY, type TokenStream } from './token-stream';

/** Returns the distinct words of each sentence, and the sentences that contain each word. */
function occurrences({ words, wordNames }: TokenStream): { wordsOf: number[][]; sentencesOf: number[][] } {
  const wordsOf: number[][] = [];
  const sentencesOf = wordNames.all.map((): number[] => []);
  let sentenceWords: number[] = [];
  for (const word of words) {
    if (word === BOUNDARY) {
      wordsOf.push(sentenceWords);
      sentenceWords = [];
    } else if (sentencesOf[word].at(-1) !== wordsOf.length) {
      sentencesOf[word].push(wordsOf.length);
      sentenceWords.push(word);
    }
  }
  return { wordsOf, sentencesOf };
}

/**
 * Counts, for each pair of a source and a target word, the aligned sentences that contain both. A pair that occurs less
 * often than by chance is no translation, and is left out.
 */
export function countTranslations(source: TokenStream, target: TokenStream, minCount: number): Candidate[] {
  const [from, to, total] = [occurrences(source), occurrences(target), source.sentences];
  const together = new Int32Array(target.wordNames.size);
  const candidates: Candidate[] = [];
  from.sentencesOf.forEach((sentences, word) => {
    if (sentences.length < minCount) return;
    const partners: number[] = [];
    for (const sentence of sentences)
      for (const partner of to.wordsOf[sentence]) if (together[partner]++ === 0) partners.push(partner);
    for (const partner of partners) {
      const count = together[partner];
      together[partner] = 0;
      if (count < minCount) continue;
      const margins = [total, sentences.length, to.sentencesOf[partner].length, count];
      if (count >= expectedCount(margins)) candidates.push({ words: [word, partner], margins });
    }
  });
  return candidates;
}
