import { canonical, findSpelling } from '../../text/spelling';
import { increment, Names } from '../../util/names';

export interface WordClass {
  name: string;
  /** Each member is one or more words, in NFC. */
  members: string[][];
}

/** The symbol that an arc reads: either a single word, which is then the only member, or any member of a class. */
export interface Letter {
  className?: string;
  members: { words: string[]; count: number }[];
}

export interface Token {
  /** An unknown word has the alphabet's size as its symbol. */
  symbol: number;
  member: number;
  /** The length in words. */
  length: number;
}

interface Phrase {
  token?: Token;
  longer?: Map<string, Phrase>;
}

/** Finds the longest member that starts at a word. */
class Phrases {
  private readonly root: Phrase = {};

  add(words: readonly string[], symbol: number, member: number): void {
    let phrase = this.root;
    for (const word of words) {
      const longer = (phrase.longer ??= new Map<string, Phrase>());
      phrase = longer.get(word) ?? longer.set(word, {}).get(word)!;
    }
    phrase.token ??= { symbol, member, length: words.length };
  }

  match(words: readonly string[], start: number): Token | undefined {
    let longest: Token | undefined;
    let phrase: Phrase | undefined = this.root;
    for (let at = start; at < words.length && phrase?.longer; at++) {
      const longer: Map<string, Phrase> = phrase.longer;
      phrase = findSpelling(words[at], (spelling) => longer.get(spelling));
      longest = phrase?.token ?? longest;
    }
    return longest;
  }
}

function phrasesOf(letters: readonly Letter[]): Phrases {
  const phrases = new Phrases();
  letters.forEach(({ members }, symbol) => members.forEach(({ words }, member) => phrases.add(words, symbol, member)));
  return phrases;
}

const timesSeen = ({ members }: Letter): number => members.reduce((sum, { count }) => sum + count, 0);

/** The symbols of an automaton, and how a sentence becomes them. */
export class Alphabet {
  private readonly phrases: Phrases;
  private readonly totals: number[];

  constructor(readonly letters: readonly Letter[]) {
    this.phrases = phrasesOf(letters);
    this.totals = letters.map((letter) => timesSeen(letter) + letter.members.length);
  }

  get size(): number {
    return this.letters.length;
  }

  label(symbol: number): string {
    const { className, members } = this.letters[symbol];
    return className === undefined ? members[0].words[0] : `<${className}>`;
  }

  /** P(member | symbol), with add-one smoothing, so that a member that was not seen in training is still possible. */
  share(symbol: number, member: number): number {
    return symbol === this.size ? 1 : (this.letters[symbol].members[member].count + 1) / this.totals[symbol];
  }

  tokens(words: readonly string[]): Token[] {
    const tokens: Token[] = [];
    for (let at = 0; at < words.length; at += tokens[tokens.length - 1].length)
      tokens.push(this.phrases.match(words, at) ?? { symbol: this.size, member: 0, length: 1 });
    return tokens;
  }

  wordCounts(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const { members } of this.letters) {
      for (const { words, count } of members) for (const word of words) increment(counts, word, Math.max(1, count));
    }
    return counts;
  }
}

/**
 * Turns training sentences into symbols. The symbols are numbered by falling frequency, so the order of the sentences
 * does not matter. A class that no sentence uses is left out.
 */
export function encodeSample(
  sample: Iterable<readonly string[]>,
  classes: readonly WordClass[],
): { alphabet: Alphabet; sentences: number[][] } {
  const letters = classes.map(({ name, members }): Letter => {
    return { className: name, members: members.map((words) => ({ words, count: 0 })) };
  });
  const phrases = phrasesOf(letters);
  const plainWords = new Names();
  const plainToken = (word: string): Token => {
    const symbol = classes.length + plainWords.intern(word);
    letters[symbol] ??= { members: [{ words: [word], count: 0 }] };
    return { symbol, member: 0, length: 1 };
  };
  const sentences = Array.from(sample, (words) => {
    const symbols: number[] = [];
    for (let at = 0; at < words.length;) {
      const { symbol, member, length } = phrases.match(words, at) ?? plainToken(canonical(words[at]));
      letters[symbol].members[member].count++;
      symbols.push(symbol);
      at += length;
    }
    return symbols;
  });

  const ranked = letters
    .map((letter, symbol) => ({ letter, symbol, count: timesSeen(letter), key: letter.members[0].words.join(' ') }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count || (a.key < b.key ? -1 : 1));
  const ranks = new Int32Array(letters.length);
  ranked.forEach(({ symbol }, rank) => (ranks[symbol] = rank));
  for (const symbols of sentences) symbols.forEach((symbol, at) => (symbols[at] = ranks[symbol]));
  return { alphabet: new Alphabet(ranked.map(({ letter }) => letter)), sentences };
}
