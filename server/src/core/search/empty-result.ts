import { nearestNames } from '../checks/spelling';
import { bareLabel } from '../corpus/clean-trees';
import { listed, quote } from '../formats/problem';
import { canonical, otherSpellings } from '../text/spelling';
import type { CorpusValues } from './corpus-values';
import { isOperator } from './cql/bare-words';
import { withoutAccents } from './cql/cql';
import type { QueryTerm } from './query-term';
import { escapeRegex } from './regex';

const MAX_TERMS_EXPLAINED = 3;

const CORPUS_SEARCH =
  /\s(?:i?(?:doms|dominates|precedes|pres)(?:only|first|last|mod|number|total|words)?|hasSister|sameIndex)\s/i;

/** A value of a query term that matches nothing in the corpus. */
interface Miss {
  term: QueryTerm;
  value: string;
  /** The corpus's values for the term's attribute. */
  known: string[];
  corpus: CorpusValues;
}

/** Returns advice on a miss, but only if the corpus supports it. */
type Advisor = (miss: Miss) => string | false | undefined;

const isOnNodes = ({ term }: Miss): boolean => term.attribute === 'label';

/** Writes a regular expression as a condition in the query language of the term. */
function written(miss: Miss, regex: string, flags = ''): string {
  return isOnNodes(miss)
    ? `/^${regex}$/`.replace(/\.\*\$\/$/, '/').replace(/^\/\^\.\*(?=[^/])/, '/')
    : `[${miss.term.attribute}="${regex}"${flags}]`;
}

const hasNoTags: Advisor = ({ term, known }) =>
  term.attribute !== 'word' && known.every((value) => value === '_') && 'This text has none at all.';

const hasSpace: Advisor = (miss) =>
  /\S \S/.test(miss.value) &&
  `Each word is matched on its own, as in ${miss.value
    .split(/ +/)
    .map((word) => `"${word}"`)
    .join(isOnNodes(miss) ? ' . ' : ' ')}.`;

const meansLiteral: Advisor = (miss) =>
  miss.term.syntax === 'regex' &&
  miss.known.includes(miss.value) &&
  `It is read as a regular expression. For just this text, write ${written(miss, escapeRegex(miss.value))}.`;

const meansWildcard: Advisor = (miss) => {
  const { term, value, known } = miss;
  if (!value.includes('*') || value === '*' || term.syntax === 'shorthand') return undefined;
  const pieces = value.split(/\.?\*/);
  const regex = pieces.map(escapeRegex).join('.*');
  const fits = (text: string): boolean =>
    text.startsWith(pieces[0]) && text.endsWith(pieces.at(-1)!) && pieces.every((piece) => text.includes(piece));
  return known.some(fits) && `Here “*” is no wildcard. Write ${written(miss, regex)}.`;
};

const hasFunctionTags: Advisor = (miss) => {
  const { term, value, known } = miss;
  if (!isOnNodes(miss)) return undefined;
  if (term.syntax === 'category')
    return bareLabel(value) !== value && `“@” compares only the category. Write /^${escapeRegex(value)}/.`;
  const longer = known.filter((label) => label.startsWith(value) && /^[-=]/.test(label.slice(value.length)));
  const remedy = bareLabel(value) === value ? `@${value}` : `/^${escapeRegex(value)}/`;
  return longer.length > 0 && `A label is matched whole. ${remedy} also finds ${listed(longer)}.`;
};

const isOfOtherAttribute: Advisor = (miss) => {
  const { term, value, corpus } = miss;
  if (isOnNodes(miss)) return undefined;
  const has = (attribute: string): boolean => [...corpus.of(attribute)].some((text) => term.test(canonical(text)));
  const regex = term.syntax === 'regex' ? value : value.split('*').map(escapeRegex).join('.*');
  const other = ['tag', 'xpos', 'upos', 'word'].find((attribute) => attribute !== term.attribute && has(attribute));
  if (other) return `The attribute ${other} has it: write [${other}="${regex}"].`;
  if (has('phrase')) return 'It is a phrase label, which only a tree pattern finds, as in @NP or NP < PP.';
  return has('leaf') && 'It is a trace, which only a tree pattern finds.';
};

const differsInCase: Advisor = (miss) => {
  const { term, value, known } = miss;
  const fold = (text: string): string => withoutAccents(text).toLowerCase();
  const fits = (text: string): boolean =>
    fold(text) === fold(value) || term.test(text.toLowerCase()) || term.test(text.toUpperCase());
  const found = known.filter(fits);
  const flag = isOnNodes(miss) ? '/(?i)…/ ignores case' : '%c after a quoted value ignores case, and %d accents';
  return found.length > 0 && `Case and accents count: there is ${listed(found.map(quote))}. ${flag}.`;
};

const isSpeltOtherwise: Advisor = ({ value, known }) => {
  const plain = value.replace(/^\\(?=.$)/, '');
  const spelling = otherSpellings(plain).find((other) => known.includes(other));
  if (spelling) return `This corpus writes it ${quote(spelling)}.`;
  const [, inner] = /^['‘“„«](.+)['’”»]$/.exec(value) ?? [];
  return known.includes(inner) && `Quotation marks are straight and double: "${inner}".`;
};

const isOtherNotation: Advisor = ({ term, value, corpus }) => {
  if (term.syntax !== 'shorthand') return undefined;
  const [, word, tag] = /^(.*)_(.+)$/.exec(value) ?? [];
  if (corpus.of('tag').has(tag)) return `A slash parts a word from its tag: ${word || '*'}/${tag}.`;
  return (
    /.[?+\\^$]|^[\\^]./.test(value) &&
    `Only * and | are special here. A regular expression is quoted: [${term.attribute}="${value}"].`
  );
};

const isPartOfValue: Advisor = (miss) => {
  const { term, value, known } = miss;
  // A short word starts too many others by chance.
  const isPart = (text: string): boolean =>
    term.attribute === 'word' || isOnNodes(miss)
      ? text.startsWith(`${value}-`)
      : text.startsWith(value) || text.split('|').includes(value);
  const longer = known.find(isPart);
  if (longer === undefined) return undefined;
  const regex = `${longer.startsWith(value) ? '' : '.*'}${escapeRegex(value)}.*`;
  return `A value is matched whole. ${written(miss, regex)} finds ${quote(longer)}.`;
};

const isTypo: Advisor = ({ term, value, known }) => {
  const nearest = nearestNames(value, known).slice(0, 3);
  if (nearest.length > 0) return `Did you mean ${nearest.map(quote).join(' or ')}?`;
  return /^(?:tag|[ux]pos|deprel)$/.test(term.attribute) && `The corpus has ${listed(known)}.`;
};

/** The advisors, with the likeliest cause first. */
const ADVISORS = [
  hasNoTags,
  hasSpace,
  meansLiteral,
  meansWildcard,
  hasFunctionTags,
  isOfOtherAttribute,
  differsInCase,
  isSpeltOtherwise,
  isOtherNotation,
  isPartOfValue,
  isTypo,
];

function knownFor({ attribute }: QueryTerm, corpus: CorpusValues): string[] {
  const attributes = attribute === 'label' ? ['phrase', 'tag', 'leaf'] : [attribute];
  return attributes.flatMap((name) => [...corpus.of(name)].map(canonical));
}

function describeMiss(term: QueryTerm, corpus: CorpusValues): string {
  const known = knownFor(term, corpus);
  const asked = term.values.map(quote).join(' or ');
  const fact = `No ${term.attribute === 'label' ? 'node' : 'token'}’s ${term.attribute} ${term.syntax === 'regex' ? 'matches' : 'is'} ${asked}.`;
  for (const advise of ADVISORS) {
    for (const value of term.values) {
      const advice = advise({ term, value, known, corpus });
      if (advice) return `${fact} ${advice}`;
    }
  }
  return fact;
}

/** Points out labels that may be too narrow: `NP` is in the corpus, but the match may need `NP-SBJ`. */
function narrowLabels(terms: readonly QueryTerm[], corpus: CorpusValues): string[] {
  const literals = new Set(
    terms.flatMap(({ attribute, syntax, values }) => (attribute === 'label' && syntax === 'literal' ? values : [])),
  );
  return [...literals].flatMap((label) => {
    const longer = [...corpus.of('phrase')].find((other) => other !== label && bareLabel(other) === label);
    return longer === undefined ? [] : `${label} is only that very label. @${label} also takes ${longer} and the like.`;
  });
}

/** Points out text that was read as a word or a label, though it may be the syntax of another query language. */
function readLiterally(terms: readonly QueryTerm[]): string[] {
  // In `NP.*`, a tree pattern reads the dot as a relation and the star as a label.
  if (
    terms.some(({ attribute, syntax, values }) => attribute === 'label' && syntax === 'literal' && values.includes('*'))
  )
    return ['“*” was read as a label. Any node is __, and a regular expression stands between slashes: /^NP/.'];
  const isCql = terms.some(({ syntax }) => syntax !== 'shorthand');
  const words = terms.flatMap(({ attribute, syntax, values }) =>
    attribute === 'word' && syntax === 'shorthand' ? values.filter((word) => isCql || isOperator(word)) : [],
  );
  return words.length > 0 ? [`Read as words of the text, and not as keywords: ${listed(words.map(quote))}.`] : [];
}

/**
 * Warns of values that do not match themselves. `[tag="PRP$"]` finds PRP and not PRP$, which the hits do not reveal.
 */
export function regexWarnings(terms: readonly QueryTerm[]): string[] {
  return terms.flatMap(({ attribute, values: [value], missesItself }) =>
    missesItself
      ? `"${value}" is a regular expression, which does not match the ${attribute} ${quote(value)}. For that, write "${escapeRegex(value)}".`
      : [],
  );
}

/** The likely reasons why a pattern with these terms found nothing in a corpus, as whole sentences. */
export function reasonsForNoMatch(pattern: string, terms: readonly QueryTerm[], corpus: CorpusValues): string[] {
  if (corpus.of('word').size + corpus.of('phrase').size === 0) return ['There was no sentence to search.'];
  if (CORPUS_SEARCH.test(pattern.replace(/"[^"]*"/g, '""')) && corpus.of('phrase').size > 0)
    return [
      'This looks like CorpusSearch, and tree patterns are Tregex’s: iDoms is <, doms is <<, and iPrecedes is a dot.',
    ];
  const missing = terms.filter((term) => !term.isNegated && !knownFor(term, corpus).some(term.test));
  const reasons = new Set(missing.slice(0, MAX_TERMS_EXPLAINED).map((term) => describeMiss(term, corpus)));
  if (reasons.size > 0) return [...readLiterally(terms), ...reasons];
  const unit = terms.some(({ attribute }) => attribute === 'label') ? 'tree' : 'sentence';
  return [
    ...readLiterally(terms),
    `Each part of the pattern occurs, but no ${unit} has them in this arrangement.`,
    ...narrowLabels(terms, corpus).slice(0, MAX_TERMS_EXPLAINED),
  ];
}
