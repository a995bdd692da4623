import { canonical, findSpelling } from './spelling';

/** The marks that set words apart. `%`, `&` and `/` are not among them, since they stand for words. */
const MARK = String.raw`[\p{Terminal_Punctuation}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Pd}"'\u0060¿¡…]`;
const MARKED_WORD = new RegExp(`^(${MARK}{0,8})(.*?)(${MARK}{0,8})$`, 'su');

/** Finds the words of a hand-written model in ordinary text, which has capitals and punctuation. */
export class KnownSpellings {
  private readonly words: ReadonlySet<string>;
  /** The model's words, by their lower-case form. If two words share that form, the one in lower case is kept. */
  private readonly byLowerCase = new Map<string, string>();

  constructor(words: Iterable<string>) {
    this.words = new Set(words);
    for (const word of this.words) {
      const lower = word.toLowerCase();
      if (word === lower || !this.byLowerCase.has(lower)) this.byLowerCase.set(lower, word);
    }
  }

  has(word: string): boolean {
    return findSpelling(word, (spelling) => this.words.has(spelling) || undefined) ?? false;
  }

  /**
   * The model's words that a token stands for: `Mice.` gives `mice`, and also `.` if the model has that. Punctuation
   * that the model lacks gives no word. A token that differs from every word in more than that gives `undefined`.
   */
  respell(token: string): string[] | undefined {
    const whole = this.inAnyCase(token);
    if (whole !== undefined) return [whole];
    const [, before, core, after] = MARKED_WORD.exec(canonical(token))!;
    const word = core === '' ? [] : this.inAnyCase(core);
    const known = (marks: string): string[] => [...marks].filter((mark) => this.has(mark));
    return word === undefined ? undefined : known(before).concat(word, known(after));
  }

  private inAnyCase(word: string): string | undefined {
    return this.has(word) ? word : findSpelling(word.toLowerCase(), (spelling) => this.byLowerCase.get(spelling));
  }
}
