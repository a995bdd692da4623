import { increment } from '../util/names';
import { LetterMarks } from './letter-marks';
import { findSpelling } from './spelling';

/** Each word of a corpus, in NFC, with its count. */
export type Vocabulary = ReadonlyMap<string, number>;

const MAX_LEARNT_TOKEN_LENGTH = 12;
/** A longer run of characters is not split, because it is not a word and searching it would take quadratic time. */
const MAX_CHUNK_LENGTH = 2000;

const LETTERS = String.raw`\p{L}\p{M}\p{N}`;
const MARK = String.raw`[^${LETTERS}\p{Cf}]`;
const PLAIN_WORD = new RegExp(`^[${LETTERS}]+$`, 'u');
const ONLY_MARKS = new RegExp(`^${MARK}+$`, 'u');
/** A mark with its repeats, or an emoji with its modifiers. */
const MARK_RUN = String.raw`\p{Extended_Pictographic}(?:[\p{M}\p{Emoji_Modifier}]|\u200d\p{Extended_Pictographic})*|\p{RI}{2}|[()[\]{}"$]|(?<mark>${MARK})\k<mark>*`;
const LEADING_MARKS = new RegExp(`^(?:${MARK_RUN})`, 'u');
const MARK_RUNS = new RegExp(MARK_RUN, 'gu');
const MARK_BETWEEN_LETTERS = new RegExp(`(?<=[${LETTERS}])${MARK}(?=[${LETTERS}])`, 'gu');
const ADDRESS = /^(?:[a-z]+:\/\/|www\.|[\w.+-]+@)\S*[\w/=]$|^[#@]\p{L}[\p{L}\p{N}_]*$/u;
const INITIALS = /^(?:\p{Lu}\.|\p{L}\.(?:-?\p{L}\.)+)$/u;
const TRAILING_CLUSTER = /(?:[?!]{2,8}|[:;=]-?[()])$/;
const NUMBER = /^[-+]?\p{N}+(?:[.,:/]\p{N}+)*$/u;
const PROCLITIC = /^\p{L}+'$/u;
/** `'s` and `n't`, or `-il` and `-t-il`. */
const ENCLITIC = /^(?:'\p{L}{1,3}|\p{L}'\p{L}|-(?:\p{L}-)?\p{L}{2,5})$/u;
/** These marks stay inside a word unless the corpus shows otherwise. */
const JOINING_MARKS = "-./_&@:'’·‐";

const numberShape = (text: string): string => text.replace(/\d/g, '9');

/** Splits a run of characters without spaces into tokens, following the conventions of a corpus's vocabulary. */
export class WordSplitter {
  /** How often a mark stands between the letters of a word, and a prefix such as `non-` at the start of one. */
  private readonly insideCounts = new Map<string, number>();
  /** Numbers with marks inside, with 9 for every digit: `999-9999`. */
  private readonly numberShapes = new Set<string>();
  private readonly letterMarks: LetterMarks;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly isContraction: (token: string) => boolean,
  ) {
    const marked: string[] = [];
    for (const [word, count] of vocabulary) {
      if (PLAIN_WORD.test(word) || ADDRESS.test(word)) continue;
      marked.push(word);
      if (!/\p{L}/u.test(word)) {
        if (/^\d.*\d$/.test(word)) this.numberShapes.add(numberShape(word));
        continue;
      }
      const prefix = /^\p{L}+-(?=\p{L})/u.exec(word)?.[0];
      if (prefix) increment(this.insideCounts, prefix.toLowerCase(), count);
      for (const [mark] of word.matchAll(MARK_BETWEEN_LETTERS)) increment(this.insideCounts, mark, count);
    }
    this.letterMarks = new LetterMarks(marked, vocabulary.size, (mark) => this.count(mark));
  }

  count(word: string): number {
    return findSpelling(word, (spelling) => this.vocabulary.get(spelling)) ?? 0;
  }

  /** The tokens, which joined together give `chunk` again. */
  split(chunk: string): string[] {
    if (PLAIN_WORD.test(chunk) || chunk.length > MAX_CHUNK_LENGTH) return [chunk];
    const before: string[] = [];
    const after: string[] = [];
    let rest = chunk;
    while (!this.isToken(rest)) {
      const head = this.leadingToken(rest);
      const tail = head === undefined ? this.trailingToken(rest) : undefined;
      if (head !== undefined) before.push(head);
      else if (tail !== undefined) after.push(tail);
      else return [...before, ...this.splitInside(rest), ...after.reverse()];
      rest = rest.slice(head?.length ?? 0, rest.length - (tail?.length ?? 0));
    }
    return [...before, ...(rest === '' ? [] : [rest]), ...after.reverse()];
  }

  private countInAnyCase(word: string): number {
    return this.count(word) || this.count(word.toLowerCase());
  }

  private isToken(text: string): boolean {
    if (text === '' || PLAIN_WORD.test(text) || NUMBER.test(text) || ADDRESS.test(text)) return true;
    if (this.numberShapes.has(numberShape(text)) || this.isContraction(text)) return true;
    if (this.letterMarks.isWord(text) || text === 'w/') return true;
    const count = this.countInAnyCase(text);
    if (text.endsWith('.') && !ONLY_MARKS.test(text)) {
      // `Mr.` is a word because `Mr` hardly occurs without its stop; a stray `it.` in the corpus is not.
      const bareCount = this.count(text.slice(0, -1));
      return count > 0 ? count * 4 >= bareCount : INITIALS.test(text) && bareCount < 20;
    }
    // One `don't` among hundreds of `do n't` is an annotation error.
    return count > 0 && count * 50 >= this.count(this.enclitic(text) ?? '');
  }

  private leadingToken(text: string): string | undefined {
    const marks = LEADING_MARKS.exec(text)?.[0];
    if (marks === undefined || this.letterMarks.startsWord(text)) return undefined;
    // In `'s.` the apostrophe belongs to a known word, and the stop goes first.
    const tail = this.trailingMarks(text);
    const core = text.slice(0, text.length - (tail?.length ?? 0));
    const isKnownWord = /^['’-]\p{L}+$/u.test(core) && this.count(core) > 0 && !/['’]/.test(tail ?? '');
    return isKnownWord ? undefined : marks;
  }

  private trailingMarks(text: string): string | undefined {
    const last = [...text.matchAll(MARK_RUNS)].at(-1);
    return last && last.index + last[0].length === text.length ? last[0] : undefined;
  }

  private trailingToken(text: string): string | undefined {
    if (this.letterMarks.endsWord(text)) return undefined;
    // The corpus may treat several different marks as one token, such as `:-)` or `?!`.
    const cluster = TRAILING_CLUSTER.exec(text)?.[0];
    if (cluster && cluster !== text && this.count(cluster) > 0) return cluster;
    return this.trailingMarks(text) ?? this.enclitic(text);
  }

  /** The commonest known clitic that ends a word. */
  private enclitic(text: string): string | undefined {
    if (!/['’-]/.test(text)) return undefined;
    let best: { clitic?: string; weight: number } = { weight: 0 };
    for (let length = 2; length < Math.min(text.length, MAX_LEARNT_TOKEN_LENGTH); length++) {
      const clitic = text.slice(-length);
      if (!ENCLITIC.test(clitic.replace('’', "'")) || !/[\p{L}\p{M}\p{N}.]/u.test(text[text.length - length - 1]))
        continue;
      if (clitic.startsWith('-') && this.splitsAt('-')) continue;
      const weight = this.countInAnyCase(clitic) * (clitic.lastIndexOf('-') > 0 ? 100 : 1);
      if (weight > best.weight) best = { clitic, weight };
    }
    return best.clitic;
  }

  private splitsAt(marks: string): boolean {
    const inside = this.insideCounts.get(marks) ?? 0;
    if (marks.length > 1 || !JOINING_MARKS.includes(marks)) return inside <= this.count(marks);
    return '-/'.includes(marks) && this.count(marks) > 2 * inside;
  }

  /**
   * Splits text that starts and ends with a letter or a digit at the marks that separate, until the rest is a token.
   */
  private splitInside(text: string): string[] {
    const tokens: string[] = [];
    let start = 0;
    for (const { 0: marks, index } of text.matchAll(MARK_RUNS)) {
      const end = index + marks.length;
      const left = text.slice(start, index);
      if (start > 0 && this.isToken(text.slice(start))) break;
      const isInNumber = /^\p{N}[.,:/]\p{N}$/u.test(text.slice(index - 1, end + 1));
      const withMark = left + marks;
      if (PROCLITIC.test(withMark.replace('’', "'")) && this.countInAnyCase(withMark) > 0) tokens.push(withMark);
      else if (
        !isInNumber &&
        !this.letterMarks.isLetter(marks) &&
        this.splitsAt(marks) &&
        !this.isBoundPrefix(withMark)
      )
        tokens.push(...(left === '' ? [] : this.withClitic(left)), marks);
      else continue;
      start = end;
    }
    return start < text.length ? [...tokens, text.slice(start)] : tokens;
  }

  /** Whether a prefix stays attached. A corpus that splits `well - known` may still keep `non-smoker` whole. */
  private isBoundPrefix(prefix: string): boolean {
    const lower = prefix.toLowerCase();
    return (this.insideCounts.get(lower) ?? 0) > Math.max(1, this.count(lower.slice(0, -1)) / 2);
  }

  private withClitic(word: string): string[] {
    const clitic = this.isToken(word) ? undefined : this.enclitic(word);
    return clitic === undefined ? [word] : [word.slice(0, -clitic.length), clitic];
  }
}
