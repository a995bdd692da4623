import { LexiconCounts } from '../../estimation/lexicon/counts';
import { Lexicon } from '../../estimation/lexicon/lexicon';
import { canonical } from '../../text/spelling';
import type { Reading } from './grammar';
import type { Skeleton } from './skeleton';
import { wordFamilies } from './word-states';

/** The tag of a word that stands beside subtrees. It cannot clash with a label, because no label has a space. */
const BARE_TAG = ' ';

/** The lexicon of a treebank. It is slow to build, and all the grammars of one training set share it. */
export class LatentLexicon {
  readonly lexicon: Lexicon;
  readonly kin: ReturnType<typeof wordFamilies>;
  private readonly symbolOfTag: number[] = [];
  private readonly entries = new Map<string, number>();

  constructor(skeleton: Skeleton, entryCounts: ArrayLike<number>) {
    const counts = new LexiconCounts();
    skeleton.entries.forEach(({ word, tag }, entry) => {
      if (entryCounts[entry] === 0) return;
      this.symbolOfTag[counts.add(word, skeleton.symbols[tag].label ?? BARE_TAG, entryCounts[entry])] = tag;
      this.entries.set(`${tag} ${word}`, entry);
    });
    this.lexicon = new Lexicon(counts, { guess: true });
    this.kin = wordFamilies(skeleton);
  }

  knows(word: string, position: number): boolean {
    return this.lexicon.candidates(word, position).known;
  }

  readings(word: string, position: number, given: string | null): Map<number, Reading> {
    const { lexicon } = this;
    const { tags, emissions } = lexicon.restrict(lexicon.candidates(word, position), given);
    const spelling = lexicon.counts.words.all[lexicon.findWord(word) ?? -1] ?? canonical(word);
    return new Map(
      tags.map((lexiconTag, at) => {
        const tag = this.symbolOfTag[lexiconTag];
        return [
          tag,
          {
            emission: emissions[at],
            entry: this.entries.get(`${tag} ${spelling}`),
            families: this.kin.find(spelling, tag),
          },
        ];
      }),
    );
  }
}
