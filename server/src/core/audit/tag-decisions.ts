import { shapeOf } from '../estimation/lexicon/word-features';
import { canonical } from '../text/spelling';
import { mixText } from '../util/hash';
import { Names } from '../util/names';
import { EDGE, hashEach, type AuditedText } from './audited-text';
import type { Decision, DecisionSet } from './decisions';

const UNTAGGED = -2;

function spellingOf(word: string): { shape: number; prefix: number; suffixes: number[] } {
  const lower = word.toLowerCase();
  return {
    shape: mixText(1, shapeOf(word)),
    prefix: mixText(1, lower.slice(0, 3)),
    suffixes: [1, 2, 3, 4].map((length) => mixText(1, lower.slice(-length))),
  };
}

/** Lists a decision for each written tag. Its features are the word's spelling and the words and tags on both sides. */
export function tagDecisions(text: AuditedText): DecisionSet {
  const [tagNames, forms] = [new Names(), new Names()];
  const tags = text.sentences.map((sentence) =>
    sentence.tags.map((tag) => (tag === null ? UNTAGGED : tagNames.intern(tag))),
  );
  const formIds = text.sentences.map(({ words }) => words.map((word) => forms.intern(canonical(word))));
  const spellings = forms.all.map(spellingOf);
  const decisions = tags.flatMap((sentenceTags, sentence) =>
    sentenceTags
      .map((label, start) => ({ sentence, start, end: start + 1, label, subject: text.wordAt(sentence, start) }))
      .filter(({ label }) => label !== UNTAGGED),
  );

  const neighbourLabelsOf = ({ sentence, start }: Decision): number[] =>
    [start - 1, start + 1].map((at) => tags[sentence][at] ?? EDGE);

  function featuresOf({ sentence, start, subject: word }: Decision): number[] {
    const wordAt = (offset: number): number => text.wordAt(sentence, start + offset);
    const tagAt = (offset: number): number => (wordAt(offset) === EDGE ? EDGE : tags[sentence][start + offset]);
    const shapeAt = (offset: number): number =>
      wordAt(offset) === EDGE ? EDGE : spellings[formIds[sentence][start + offset]].shape;
    const form = formIds[sentence][start];
    const { shape, prefix, suffixes } = spellings[form];
    const [before, after] = [tagAt(-1), tagAt(1)];
    return hashEach([
      [],
      [word],
      [form],
      [shape, Math.min(start, 1)],
      [shapeAt(-1), shape, shapeAt(1)],
      [prefix],
      ...suffixes.map((suffix) => [suffix]),
      [shape, suffixes[1]],
      [wordAt(-2)],
      [wordAt(-1)],
      [wordAt(1)],
      [wordAt(2)],
      [word, wordAt(-1)],
      [word, wordAt(1)],
      [before],
      [after],
      [before, after],
      [tagAt(-2), before],
      [after, tagAt(2)],
      [word, before],
      [word, after],
    ]);
  }
  return { decisions, labels: tagNames.all, takesNewLabels: true, priorWeight: 0, neighbourLabelsOf, featuresOf };
}
