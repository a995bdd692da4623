import type { Scanner } from '../scanner';

// The shorthand reads any other text as a word, so CQL that is not supported would be a search for words such as
// “cut”. In a query that is written in CQL, a bare word must therefore be plainly a word.

/** Text outside brackets and quotation marks, without a tag. */
export interface BareWord {
  text: string;
  offset: number;
}

interface Operator {
  /** What must follow the keyword. Otherwise the keyword is an ordinary word, as in `[tag="TO"] cut`. */
  operand: RegExp;
  advice: string;
}

/** The keywords of CQP, Sketch Engine and BlackLab that follow a query, with what to do instead. */
const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  Object.entries({
    within: {
      operand: /\S/,
      advice: '“within” only takes “s” here, which always holds. For a distance, write []{0,4}.',
    },
    containing: {
      operand: /\S/,
      advice: '“containing” is not supported. Write the tokens in their order, with []* between them.',
    },
    cut: { operand: /^\s*\d/, advice: '“cut” is not supported: a search finds all matches.' },
    expand: {
      operand: /^\s+(?:left\s+|right\s+)?to\s+[\w<]/i,
      advice: '“expand” is not supported. For the whole sentence, write <s> []* before the query and []* after it.',
    },
    sort: {
      operand: /^\s+by\s+\w/i,
      advice: '“sort by” is not part of a query here. Sort the concordance, or use --sort.',
    },
    count: {
      operand: /^\s+by\s+\w/i,
      advice: '“count by” is not part of a query here. Tally the concordance, or use --tally.',
    },
  }),
);

const MATCH_UNION =
  '“MU”, “meet” and “union” are not supported. Write the tokens in their order, with []{0,4} between.';

/** The keywords that open a query or a bracket. */
const OPENERS: ReadonlyMap<string, string> = new Map([
  ['MU', MATCH_UNION],
  ['meet', MATCH_UNION],
  ['union', MATCH_UNION],
  ['TAB', '“TAB” queries are not supported. Write the tokens in their order, with []{0,4} between.'],
]);

/** The ASCII signs that are syntax in some dialect. Signs that occur in words or in the shorthand are excluded. */
const SIGN = /[^\p{L}\p{N}'*|,._\P{ASCII}-]/u;

export const isOperator = (word: string): boolean => OPERATORS.has(word);

function objectionTo({ text, offset }: BareWord, query: string): string | undefined {
  const [before, after] = [query.slice(0, offset).trimEnd(), query.slice(offset + text.length)];
  const isFirst = /(?:^|[(|])$/.test(before);
  const operator = OPERATORS.get(text.replace(/^!|;$/g, '').toLowerCase());
  const keyword = isFirst
    ? /^\s*["'[(]/.test(after) && (before.endsWith('(') || /^[A-Z]/.test(text)) && OPENERS.get(text)
    : operator?.operand.test(after) && operator.advice;
  if (keyword) return keyword;
  if (text === '&') return 'Global constraints, after “&”, are not supported. A token’s conditions go in one [ ].';
  if (/^%[a-z]+$/.test(text)) return `A flag stands right after its value, as in [word="owl"${text}].`;
  const isLoneSign = text === '$' || text === '%' || (text.length === 1 && after.trim() === '');
  const isSyntax = (SIGN.test(text) && !isLoneSign) || /^[[(]/.test(after);
  return isSyntax ? `“${text}” is not supported in a token query.` : undefined;
}

/** Fails at the first bare word that may be meant as syntax. */
export function requirePlainWords(scanner: Scanner, words: readonly BareWord[]): void {
  for (const word of words) {
    const objection = objectionTo(word, scanner.text);
    if (objection) scanner.fail(`${objection} To search for it as a word, put it in quotation marks.`, word.offset);
  }
}
