import { looksLikeMarker } from '../../../protocol/conflicts';
import type { Lines } from '../lines';
import { withArrow } from '../markov/detect-markov';
import { NUMBER_PATTERN } from './numbers';

/**
 * The features of a grammar file that a single line does not show. Brackets, arrows, leading numbers and `|||` fields
 * are recognised on each line, so files that mix layouts can be read too.
 */
export interface GrammarLayout {
  /** The marks that can precede a rule's final number: `#`, `;`, `:`, `,`, or a space for no mark. */
  numberMarks: string;
  /** Lines without an arrow are rules: a number, a left side and a right side, with the number first or last. */
  hasArrowless: boolean;
  /** Nothing is quoted, so `'s` is a word and no unclosed quote. */
  hasBareWords: boolean;
  /** Bare numbers come first, as in `.gr` and `.lt` files. */
  isWeightFirst: boolean;
  /** The file is a Markov chain or an HMM. Rules are transitions, or emissions if `emits` replaces the arrow. */
  isMarkov?: boolean;
}

export const ARROW_PATTERN = '-{1,2}>|→|⟶|::=';
export const PRINTED_HEADER = /^\s*Grammar with \d+ productions? \(start state = (\S+)\)\s*$/d;

const ARROW = new RegExp(ARROW_PATTERN);
const LEADING_NUMBER = new RegExp(String.raw`^\s*${NUMBER_PATTERN}\s+\S+\s*\S`);
const TRAILING_NUMBER = new RegExp(String.raw`(?:([#;:])\s*|(,)\s+|\s)(${NUMBER_PATTERN})\s*(?:#[^\d]*)?$`);
const SAMPLE_LINES = 600;
const SAMPLE_CHARACTERS = 400;

export const hasArrow = (line: string): boolean => ARROW.test(line);

/**
 * Whether a line is blank, a comment, or a heading such as `Lexicon`. In `# -> …` and `// -> …` the mark is a left
 * side, so those lines are rules.
 */
export function isGrammarComment(line: string): boolean {
  if (/^\s*(?:$|(?:grammar|lexicon|rules):?\s*$)/i.test(line)) return true;
  return /^\s*(?:#|\/\/|;;|%%|% )/.test(line) && !/^\s*(?:#|\/\/|;;|%%?) (?:-+>|→) \S+ \S+\s*$/.test(line);
}

/** Samples lines from the whole file, since a lexicon in another layout may follow thousands of rules. */
function sampleOf(lines: Lines): string[] {
  const stride = Math.ceil(lines.length / SAMPLE_LINES);
  const sample: string[] = [];
  for (let line = 0; line < lines.length; line += line < SAMPLE_LINES / 4 ? 1 : stride) {
    const text = lines[line];
    const ends =
      text.length > 2 * SAMPLE_CHARACTERS
        ? `${text.slice(0, SAMPLE_CHARACTERS)} ${text.slice(-SAMPLE_CHARACTERS)}`
        : text;
    if (!isGrammarComment(text) && !looksLikeMarker(text) && !/^\s*%[a-z]|\|\|\|/.test(text)) sample.push(ends);
  }
  return sample;
}

/** The left and right sides of a line without an arrow, if it has a number at either end. */
function arrowlessSides(line: string): string[] | undefined {
  if (hasArrow(line) || /^\s*[|%]|\[[\d.]+\]/.test(line)) return undefined;
  const names = line.replace(/\s#.*/, '').trim().split(/\s+/);
  if (names.length < 3 || (names.length === 3 && /^[;:]$/.test(names[1]) && !line.includes('\t'))) return undefined;
  return LEADING_NUMBER.test(line) ? names.slice(1) : TRAILING_NUMBER.test(line) ? names.slice(0, -1) : undefined;
}

/**
 * Whether columns of words and numbers are a grammar. They are only if their left sides also occur on the right, or if
 * the file name ends in `.gr` or `.lt`.
 */
export function isArrowlessGrammar(lines: Lines, name = ''): boolean {
  const sample = sampleOf(lines);
  const rules = sample
    .map((line) => (hasArrow(line) ? line.replace(ARROW, ' ').trim().split(/\s+/) : arrowlessSides(line)))
    .filter((sides) => sides !== undefined);
  const used = new Set(rules.flatMap(([left, ...right]) => (right.length === 1 && right[0] === left ? [] : right)));
  const lefts = new Set(rules.map(([left]) => left).filter((left) => /\p{L}/u.test(left)));
  const recurring = [...lefts].filter((left) => used.has(left));
  const isRecursive = recurring.length > 0 && recurring.length >= 0.3 * lefts.size;
  return rules.length >= 0.8 * sample.length && (isRecursive || /\.(?:gr|lt)$/i.test(name));
}

/** Detects `GrammarLayout.numberMarks`. Not every final digit is a number: in `S -> 0 S 1` the digits are words. */
function finalNumberMarks(sample: string[]): string {
  const open = sample.filter(
    (line) => !/\[\s*[-+]?[.,]?\d[^\]]*\]/.test(line) && !LEADING_NUMBER.test(line) && /\S\s+\S|>/.test(line),
  );
  const endings = open.flatMap((line) => {
    const match = TRAILING_NUMBER.exec(line);
    const hasRightSide = match && !new RegExp(String.raw`(?:${ARROW_PATTERN}|\|)\s*$`).test(line.slice(0, match.index));
    return match && (hasRightSide || /\D/.test(match[3]))
      ? [{ mark: hasRightSide ? (match[1] ?? match[2] ?? ' ') : ' ', number: match[3] }]
      : [];
  });
  if (endings.length < 0.6 * open.length) return '';
  const isEvidence = ({ mark, number }: (typeof endings)[number]): boolean => mark !== ' ' || !/^[01]$/.test(number);
  if (!endings.some(isEvidence) && open.some(hasArrow)) return '';
  // In `S -> NP : 0.1` among unmarked numbers, the colon is a symbol.
  const isCommon = (mark: string): boolean =>
    endings.filter((ending) => ending.mark === mark).length >= 0.3 * endings.length;
  return endings.length === 0 ? '' : [...' #;:,'].filter(isCommon).join('');
}

export function detectGrammarLayout(lines: Lines): GrammarLayout {
  const sample = sampleOf(lines);
  const arrowless = sample.filter(arrowlessSides).length;
  const quoted = sample.filter((line) => /(?:^|[\s>|])(['"‘“])[^'"\s][^\s]*?['"’”](?=[\s|[]|$)/.test(line)).length;
  const numbered = sample.some((line) => /\[[\d.]+\]/.test(line));
  return {
    numberMarks: finalNumberMarks(sample),
    hasArrowless: arrowless > 0 && (arrowless >= 3 || arrowless >= 0.3 * sample.length),
    hasBareWords: quoted <= 0.02 * sample.length && (!numbered || sample.length > 20) && sample.length > 2,
    isWeightFirst: sample.filter((line) => LEADING_NUMBER.test(line)).length * 3 >= Math.max(1, sample.length),
  };
}

/**
 * Detects the layout of a Markov model. A chain has no words to quote, so a lack of quotes does not mean bare words.
 */
export function detectMarkovLayout(lines: Lines): GrammarLayout {
  // States and words are often whole numbers, so only a decimal shows that numbers stand outside brackets.
  const isBare = lines.some((line) => /\d*\.\d/.test(line.replace(/\[[^\]]*\]|'[^']*'|"[^"]*"|#.*/g, '')));
  const { numberMarks, isWeightFirst: hasLeading } = isBare
    ? detectGrammarLayout(lines.map(withArrow))
    : { numberMarks: '', isWeightFirst: false };
  const isWeightFirst = hasLeading && lines.some((line) => /^\s*\d*\.\d/.test(line));
  return { numberMarks, isWeightFirst, hasArrowless: false, hasBareWords: false, isMarkov: true };
}

export function describeLayout({
  numberMarks,
  hasArrowless,
  hasBareWords,
  isWeightFirst,
  isMarkov,
}: GrammarLayout): string {
  return [
    isMarkov ? 'transitions and emissions' : hasArrowless ? 'rules without arrows' : 'rules with arrows',
    ...(isWeightFirst ? ['numbers first'] : []),
    ...[...numberMarks].map((mark) => (mark === ' ' ? 'numbers last' : `numbers after “${mark}”`)),
    ...(hasBareWords ? ['bare words'] : []),
  ].join(', ');
}
