import { BackOffLevel } from './back-off';

const DISCOUNTING = { discount: 0.8, strength: 2 };
const WORD_EDGE = 0;
const UNSEEN_CHARACTER = 1;

/** Character trigrams over the words of several groups. All unseen characters count as one. */
export class SpellingModel {
  private readonly ids = new Map<string, number>();
  private readonly unigrams = new BackOffLevel(DISCOUNTING);
  private readonly bigrams = new BackOffLevel(DISCOUNTING);
  private readonly trigrams = new BackOffLevel(DISCOUNTING);
  private readonly alphabetSize: number;

  /** `words` must include every word that will be added. */
  constructor(
    words: Iterable<string>,
    private readonly groupCount: number,
  ) {
    for (const word of words) {
      for (const character of word) if (!this.ids.has(character)) this.ids.set(character, this.ids.size + 2);
    }
    this.alphabetSize = this.ids.size + 2;
  }

  add(group: number, word: string): void {
    this.forEachCharacter(word, (two, one, character) => {
      if (this.trigrams.add(two + group, character) && this.bigrams.add(one + group, character))
        this.unigrams.add(group, character);
    });
  }

  /** Calls `visit` for each character, and then for the word's end, with its probability in each group. */
  spell(word: string, visit: (byGroup: Float64Array) => void): void {
    const byGroup = new Float64Array(this.groupCount);
    this.forEachCharacter(word, (two, one, character) => {
      for (let group = 0; group < this.groupCount; group++) {
        const alone = this.unigrams.probability(group, character, 1 / this.alphabetSize);
        const afterOne = this.bigrams.probability(one + group, character, alone);
        byGroup[group] = this.trigrams.probability(two + group, character, afterOne);
      }
      visit(byGroup);
    });
  }

  /**
   * Visits each character. `two` and `one` encode the previous two characters and the previous one. Adding a group's
   * number to either gives a context.
   */
  private forEachCharacter(word: string, visit: (two: number, one: number, character: number) => void): void {
    let [older, previous] = [WORD_EDGE, WORD_EDGE];
    const step = (character: number): void => {
      visit((older * this.alphabetSize + previous) * this.groupCount, previous * this.groupCount, character);
      older = previous;
      previous = character;
    };
    for (const character of word) step(this.ids.get(character) ?? UNSEEN_CHARACTER);
    step(WORD_EDGE);
  }
}
