import type { ReportTable } from '../../../protocol/views';
import { Confusion } from '../../evaluation/tags/confusion';
import { MAX_EXAMPLES, type Sides, type Token } from '../../evaluation/tags/confusion-tables';
import { inContext, linkedWord, wordPlaceName } from '../../sources/example-places';
import type { SentencePair } from './pair-sentences';

export interface TagDifference {
  pair: SentencePair;
  index: number;
  at: number;
}

export interface TagAgreement {
  confusion: Confusion<Token>;
  differences: TagDifference[];
  /** How many tokens lack a tag on either side. */
  untagged: number;
}

export function compareTags(pairs: readonly SentencePair[]): TagAgreement {
  const confusion = new Confusion<Token>(MAX_EXAMPLES);
  const differences: TagDifference[] = [];
  let untagged = 0;
  pairs.forEach((pair, index) => {
    const [example, other] = pair;
    example.words.forEach((_, at) => {
      const [first, second] = [example.tags[at], other.tags[at]];
      if (!first || !second || example.isRaw || other.isRaw) return void untagged++;
      confusion.add(first, second, { example, index, at });
      if (first !== second) differences.push({ pair, index, at });
    });
  });
  return { confusion, differences, untagged };
}

/** Lists the tags that differ. A row links to the first annotation, and the second tag links to the second. */
export function tagDifferenceTable(differences: readonly TagDifference[], sides: Sides): ReportTable {
  return {
    caption: 'Different tags',
    isWalk: true,
    columns: ['Where', ...sides, 'Context'].map((title) => ({ title })),
    rows: differences.map(({ pair: [first, second], index, at }) => [
      wordPlaceName(first, index, at),
      first.tags[at],
      second.tags[at],
      inContext(first.words, at),
    ]),
    links: differences.flatMap(({ pair, at }, row) => {
      const [first, second] = pair.map((sentence) => linkedWord(sentence, at));
      return first && second
        ? [
            { row, place: first },
            { row, column: 2, place: second },
          ]
        : [];
    }),
  };
}
