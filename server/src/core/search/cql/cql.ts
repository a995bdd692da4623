import { formatCount } from '../../../protocol/numbers';
import type { Column, Sentence } from '../../corpus/sentence';
import { canonical } from '../../text/spelling';
import type { QueryTerm } from '../query-term';
import { compileRegex, escapeRegex } from '../regex';
import { Scanner } from '../scanner';
import { remembering } from '../text-test';
import { requirePlainWords, type BareWord } from './bare-words';
import { sizeOf, takesTokens, type TokenPattern, type TokenQuery, type TokenTest } from './token-matcher';

/** The name of the token that `@` marks. */
export const TARGET = 'target';

type Attribute = (sentence: Sentence) => Column | undefined;

/** The attributes other than `word` and `tag`, with the layers that they read. */
export const CONLLU_ATTRIBUTES: ReadonlyMap<string, Attribute> = new Map<string, Attribute>([
  ['lemma', ({ columns }) => columns?.lemma],
  ['upos', ({ columns }) => columns?.upos],
  ['xpos', ({ columns }) => columns?.xpos],
  ['feats', ({ columns }) => columns?.feats],
  ['deprel', ({ dependencies }) => dependencies?.relations],
]);

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['pos', 'tag'],
  ['form', 'word'],
]);

const MAX_QUERY_SIZE = 1000;

/** A word or `word/TAG`. A mark of the query language is a word before a slash, and a tag after one. */
const SHORTHAND = /([()[\]{}"'|])\/(?:\1|[^\s()[\]{}|]+)|[^\s()[\]{}"<>|][^\s()[\]{}<>]*/;
const PART_END = /\|(?!\/)|\)(?!\/)|::|;\s*$|$|(?:not\s+|!\s*)?(?:within|containing)\s+(?:<|s\s*;?\s*$)/;

export const withoutAccents = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC');

class CqlReader {
  private readonly names = new Set<string>();
  private readonly attributes = new Set<string>();
  private readonly terms: QueryTerm[] = [];
  private readonly bareWords: BareWord[] = [];
  /** The query is more than shorthand: it has a token in brackets or quotation marks, or a structure. */
  private isCql = false;
  private isNegated = false;

  constructor(private readonly scanner: Scanner) {}

  read(): TokenQuery {
    const { scanner } = this;
    const root = this.choice();
    if (scanner.sees(/::/)) scanner.fail('Global constraints, after “::”, are not supported.');
    scanner.take(/within\s+(?:s\b|<s\s*\/?>)(?=\s*;?\s*$)/);
    if (scanner.sees(/(?:not\s+|!\s*)?(?:within|containing)/))
      scanner.fail('“containing” is not supported, and “within” only as “within s”, which always holds.');
    scanner.take(/;/);
    scanner.finish('a token');
    if (!takesTokens(root)) scanner.fail('This query takes no token, so it has nothing to find. Any token is [].', 0);
    return { root, names: this.names, attributes: this.attributes, terms: this.terms };
  }

  private choice(): TokenPattern {
    const parts = [this.sequence()];
    while (this.scanner.take(/\|/)) parts.push(this.sequence());
    return { kind: 'choice', parts };
  }

  private sequence(): TokenPattern {
    const parts: TokenPattern[] = [];
    while (!this.scanner.sees(PART_END)) {
      parts.push(this.repeated());
      if (this.isCql) requirePlainWords(this.scanner, this.bareWords.splice(0));
    }
    return parts.length > 0 ? { kind: 'sequence', parts } : this.scanner.expected('a token');
  }

  private repeated(): TokenPattern {
    const { scanner } = this;
    const part = this.named();
    const mark = scanner.take(/[?*+](?![^\s[("]*\/)|\{(?!\/)/);
    if (!mark) return part;
    let [minCount, maxCount] = [mark[0] === '+' ? 1 : 0, mark[0] === '?' ? 1 : Infinity];
    if (mark[0] === '{') {
      const counts =
        scanner.take(/(?=,?\s*\d)(\d*)\s*(,?)\s*(\d*)\s*\}/) ?? scanner.expected('a count, as in “{1,3}”,');
      [minCount, maxCount] = [Number(counts[1]), counts[2] ? Number(counts[3] || Infinity) : Number(counts[1])];
      if (minCount > maxCount) scanner.fail('The first count is greater than the second.', mark.index);
    }
    const pattern: TokenPattern = { kind: 'repeat', part, minCount, maxCount };
    if (sizeOf(pattern) > MAX_QUERY_SIZE)
      scanner.fail(`This repeats more than ${formatCount(MAX_QUERY_SIZE)} tokens. “*” has no limit.`, mark.index);
    return pattern;
  }

  private named(): TokenPattern {
    const mark = this.scanner.take(/(?:([\p{L}\p{N}_]+):|@)(?=\s*[[("])/u);
    if (!mark) return this.item();
    const name = mark.at(1) ?? TARGET;
    this.names.add(name);
    return { kind: 'named', name, part: this.item() };
  }

  private item(): TokenPattern {
    const { scanner } = this;
    const edge = scanner.take(/<(\/?)s>/);
    this.isCql ||= edge !== undefined;
    if (edge) return { kind: 'edge', side: edge[1] ? 'end' : 'start' };
    if (scanner.sees(/<\/?\w/)) scanner.fail('Of structures, only <s> and </s> are supported.');
    if (scanner.sees(/"(?!\/\S*(?:\s|$))|'[^\s'/]+'(?!\S*\/)/)) return { kind: 'token', test: this.value('word') };
    if (scanner.sees(/[?*+](?!\S*\/)(?![\p{L}\p{N}])/u)) scanner.fail('There is nothing before this to repeat.');
    if (scanner.sees(SHORTHAND)) return this.shorthand();
    if (scanner.take(/\(/)) return scanner.enclosed(')', () => this.choice());
    if (!scanner.take(/\[/)) scanner.expected('a token, such as [tag="NN"] or owl/NN,');
    this.isCql = true;
    return { kind: 'token', test: scanner.enclosed(']', () => (scanner.sees(/\]|$/) ? () => true : this.anyOf())) };
  }

  private shorthand(): TokenPattern {
    const { scanner } = this;
    const start = scanner.next();
    // In `a/DT|an/DT` the bar separates two tokens, and in `big/JJ+` the plus repeats one.
    const text = scanner
      .take(SHORTHAND)![0]
      .replace(/(?<=.\/[^|]+)\|[^|]*\/.*/, '')
      .replace(/(?<=\/\P{L}*\p{L}.*)[+?]$|(?<=.)\|$/u, '');
    scanner.at = start + text.length;
    if (/^\w+!?="/.test(text)) scanner.fail(`A condition goes in square brackets, as in [${text}].`, start);
    const cut = text.endsWith('//') ? text.length - 2 : text.lastIndexOf('/');
    const [word, tag] = cut < 1 ? [text, ''] : [text.slice(0, cut), text.slice(cut + 1)];
    if (cut < 1) this.bareWords.push({ text, offset: start });
    // A quotation mark or a bracket right after the text belongs to syntax that is not ours, as in `~"owl"` or `/np[]`.
    this.isCql ||= (cut < 1 && text.length > 1 && text.includes('"')) || scanner.text[scanner.at] === '[';
    const tests = Object.entries({ word, tag }).flatMap(([attribute, glob]) => {
      if (glob === '' || glob === '*') return [];
      const values = glob === '|' ? [glob] : glob.split('|');
      const choices = values.map((choice) => choice.split(/\.?\*/).map(escapeRegex).join('.*'));
      const regex = compileRegex(scanner, choices.join('|'), start, { isWhole: true });
      return this.termTest({ attribute, values, syntax: 'shorthand', test: (value) => regex.test(value) });
    });
    return { kind: 'token', test: (tokens, index) => tests.every((test) => test(tokens, index)) };
  }

  private anyOf(): TokenTest {
    const tests = [this.allOf()];
    while (this.scanner.take(/\|\|?/)) tests.push(this.allOf());
    return tests.reduce((a, b) => (tokens, index) => a(tokens, index) || b(tokens, index));
  }

  private allOf(): TokenTest {
    const tests = [this.comparison()];
    while (this.scanner.take(/&&?/)) tests.push(this.comparison());
    return tests.reduce((a, b) => (tokens, index) => a(tokens, index) && b(tokens, index));
  }

  private comparison(): TokenTest {
    const { scanner } = this;
    if (scanner.take(/!/)) return this.negated(() => scanner.nested(() => this.comparison()));
    if (scanner.take(/\(/)) return scanner.enclosed(')', () => this.anyOf());
    const written = scanner.take(/\p{L}+/u) ?? scanner.expected('an attribute, such as word or tag,');
    const attribute = SYNONYMS.get(written[0]) ?? written[0];
    if (attribute !== 'word' && attribute !== 'tag' && !CONLLU_ATTRIBUTES.has(attribute)) {
      const others = [...CONLLU_ATTRIBUTES.keys()].join(', ');
      scanner.fail(`“${attribute}” is no attribute. There are word and tag, and in CoNLL-U ${others}.`, written.index);
    }
    const [sign] = scanner.take(/!?==?/) ?? scanner.expected('“=” or “!=”');
    if (scanner.sees(/\w+\.\p{L}/u)) scanner.fail('Comparing with a named token is not supported.');
    if (!scanner.sees(/["']/)) scanner.expected('a value in quotation marks');
    const readValue = (): TokenTest => this.value(attribute, sign.endsWith('=='));
    return sign.startsWith('!') ? this.negated(readValue) : readValue();
  }

  private negated(read: () => TokenTest): TokenTest {
    this.isNegated = !this.isNegated;
    const test = read();
    this.isNegated = !this.isNegated;
    return (tokens, index) => !test(tokens, index);
  }

  private value(attribute: string, isLiteral = false): TokenTest {
    const { scanner } = this;
    this.isCql = true;
    const [start, written] = [scanner.next(), scanner.delimited()];
    const flags = scanner.take(/%(?!\/)(\w*)/);
    if (flags && !/^[cdl]+$/.test(flags[1])) scanner.fail('The flags are %c, %d and %l.', flags.index);
    const has = (flag: string): boolean => flags?.[1].includes(flag) ?? false;
    const fold = has('d') ? withoutAccents : (text: string): string => text;
    const source = isLiteral || has('l') ? escapeRegex(written.replace(/\\(["'\\])/g, '$1')) : written;
    const regex = compileRegex(scanner, fold(source), start, { isWhole: true, ignoresCase: has('c') });
    const syntax = isLiteral || has('l') ? 'literal' : 'regex';
    return this.termTest({ attribute, values: [written], syntax, test: (value) => regex.test(fold(value)) });
  }

  /** Records a term and returns its test. A missing tag is tested as the empty string. */
  private termTest(term: QueryTerm): TokenTest {
    const { attribute, test: fits } = term;
    this.terms.push(Object.assign(term, { isNegated: this.isNegated }));
    this.attributes.add(attribute);
    const test = remembering((value) => {
      const isFit = fits(canonical(value));
      if (!isFit && term.syntax === 'regex' && value === term.values[0]) term.missesItself = true;
      return isFit;
    });
    return (tokens, index) => test(tokens[attribute][index] ?? '');
  }
}

/** Parses a token query. A mistake throws a `PatternError`. */
export function readTokenQuery(text: string): TokenQuery {
  return new CqlReader(new Scanner(text)).read();
}
