/** Fits ordinary text, with its capitals and punctuation, to the words of a hand-written model. */
import { counted } from '../../protocol/numbers';
import type { Words } from '../formats/corpus';
import { listed, quote } from '../formats/problem';
import type { KnownSpellings } from '../text/known-spellings';
import { increment } from '../util/names';

const ENDS_SENTENCE = /\p{Sentence_Terminal}\P{L}*$/u;

/** The changes to the text. Each map counts them by the description that the report shows. */
interface Changes {
  respelt: Map<string, number>;
  dropped: Map<string, number>;
  lacking: Map<string, number>;
}

/** Returns the words that replace each token. A token that the model lacks in every spelling is kept. */
function respell(words: readonly string[], spellings: KnownSpellings, changes: Changes): string[][] {
  return words.map((word) => {
    if (spellings.has(word)) return [word];
    const known = spellings.respell(word);
    if (!known) increment(changes.lacking, quote(word));
    else if (known.length === 0) increment(changes.dropped, quote(word));
    else increment(changes.respelt, `${quote(word)} as ${quote(known.join(' '))}`);
    return known ?? [word];
  });
}

/** Replaces each token by its piece. Brackets move with their words, and a token that is split loses its tag. */
function withWords({ tags, brackets }: Words, pieces: string[][]): Words {
  const offsets = [0];
  for (const { length } of pieces) offsets.push(offsets[offsets.length - 1] + length);
  return {
    words: pieces.flat(),
    tags: tags && pieces.flatMap((piece, at) => piece.map(() => (piece.length === 1 ? tags[at] : null))),
    brackets: brackets
      ?.map((bracket) => ({ ...bracket, start: offsets[bracket.start], end: offsets[bracket.end] }))
      .filter(({ start, end }) => start < end),
  };
}

/** Splits a sentence at each dropped full stop, even before a word in lower case. */
function splitAtDroppedStops(words: readonly string[], pieces: string[][]): Words[] {
  const sentences: Words[] = [{ words: [] }];
  pieces.forEach((piece, at) => {
    sentences[sentences.length - 1].words.push(...piece);
    if (ENDS_SENTENCE.test(words[at]) && !piece.some((word) => ENDS_SENTENCE.test(word))) sentences.push({ words: [] });
  });
  return sentences;
}

function notesOn({ respelt, dropped, lacking }: Changes): string[] {
  const note = (counts: Map<string, number>, noun: string, text: (total: string) => string): string[] => {
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    const commonestFirst = [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
    return total === 0 ? [] : [`${text(counted(total, noun))}: ${listed(commonestFirst)}.`];
  };
  return [
    ...note(respelt, 'word', (total) => `Read ${total} in the model’s spelling`),
    ...note(dropped, 'punctuation mark', (total) => `Ignored ${total} that the model lacks`),
    ...note(lacking, 'word', (total) => `The text has ${total} that the model lacks in any spelling`),
  ];
}

/**
 * Respells or drops only the tokens that the model lacks. `maySplit` means that the text is raw, without annotation.
 */
export function fitToModel(
  sentences: readonly Words[],
  spellings: KnownSpellings,
  maySplit: boolean,
): { sentences: Words[]; notes: string[] } {
  const changes: Changes = { respelt: new Map(), dropped: new Map(), lacking: new Map() };
  const fitted = sentences.flatMap((sentence) => {
    if (sentence.words.every((word) => spellings.has(word))) return sentence;
    const pieces = respell(sentence.words, spellings, changes);
    return maySplit ? splitAtDroppedStops(sentence.words, pieces) : withWords(sentence, pieces);
  });
  return { sentences: fitted.filter(({ words }) => words.length > 0), notes: notesOn(changes) };
}
