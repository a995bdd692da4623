import { rangeOnLine } from '../lines';
import { hasArrow, isGrammarComment, PRINTED_HEADER, type GrammarLayout } from './layout';
import { NUMBER_PATTERN, readNumber } from './numbers';
import { tokenizeRuleLine, type NameToken, type NumberToken, type Token } from './tokens';

const MARKED_NUMBER = new RegExp(String.raw`^(.*?)[;:](${NUMBER_PATTERN})$`);
const COMMENTED_NUMBER = new RegExp(String.raw`^#\s*(${NUMBER_PATTERN})\s*(?:#|$)`, 'd');

/** Tokenizes a line in any layout. The tokens come in our standard order: left side, arrow, right side, number. */
export function lineTokens(text: string, line: number, layout: GrammarLayout): Token[] {
  if (isGrammarComment(text)) return [];
  const header = PRINTED_HEADER.exec(text);
  if (header) return [nameToken('%start', line, 0), nameToken(header[1], line, header.indices![1]![0])];
  if (text.includes('|||') && !hasArrow(text.split('|||', 1)[0])) return fieldTokens(text, line);

  if (/^\s*%[a-z]/.test(text)) return tokenizeRuleLine(text, line);
  const arrowless = layout.hasArrowless && !/^\s*\|\s/.test(text) && !hasRuleArrow(text);
  const spelt = arrowless ? spacedTokens(text, line, layout) : arrowTokens(text, line, layout);
  const written = layout.isMarkov ? withEmits(spelt) : spelt;
  const leading = leadingNumber(written, text, arrowless);
  const tokens = leading ? written.slice(1) : withFinalNumbers(written, text, line, layout);
  const names = tokens.filter(({ kind }) => kind !== 'number').length;
  if (arrowless && names > 1 && (leading || names < tokens.length))
    tokens.splice(1, 0, { kind: 'arrow', range: tokens[0].range });
  if (!leading) return tokens;
  const bar = tokens.findIndex(({ kind }) => kind === 'bar');
  return tokens.toSpliced(bar < 0 ? tokens.length : bar, 0, leading);
}

/** Turns `emits` into an arrow token where it follows the state. A number may come before the state. */
function withEmits(tokens: Token[]): Token[] {
  const at = tokens.findIndex((token, index) => index > 0 && (token.kind !== 'name' || token.text === 'emits'));
  return tokens[at]?.kind === 'name' && at <= 2
    ? tokens.with(at, { kind: 'arrow', range: tokens[at].range, isEmits: true })
    : tokens;
}

/** Tokenizes a rule with an arrow. Penn's `#` is read as a symbol if a comment there would cut the rule short. */
function arrowTokens(text: string, line: number, layout: GrammarLayout): Token[] {
  const lenient = { quotes: layout.hasBareWords, bars: layout.numberMarks !== '' || layout.isWeightFirst };
  const tokens = tokenizeRuleLine(text, line, lenient);
  if (!text.includes('# ') && !text.endsWith('#')) return tokens;
  const last = tokens.at(-1);
  const hasNumber = last?.kind === 'number' || (last?.kind === 'name' && readNumber(last.text) && tokens.length > 1);
  const endsInNumber = layout.numberMarks === ' ' ? /\s\d*\.\d\S*\s*$/.test(text) : /\[\d*\.\d\S*\]\s*$/.test(text);
  const isCutShort =
    !tokens.some(({ kind }) => kind === 'arrow') ||
    (layout.isWeightFirst ? last?.kind === 'arrow' : !hasNumber && endsInNumber);
  return isCutShort && hasArrow(text) ? tokenizeRuleLine(text, line, { ...lenient, hashes: true }) : tokens;
}

/** Whether an arrow directly follows the left side. A word such as `-->` at the end of a rule is not an arrow. */
function hasRuleArrow(text: string): boolean {
  const fields = text.trim().split(/\s+/);
  return fields.slice(0, readNumber(fields[0]) ? 3 : 2).some(hasArrow);
}

function nameToken(text: string, line: number, start: number, kind: NameToken['kind'] = 'name'): NameToken {
  return { kind, text, range: rangeOnLine(line, start, start + text.length) };
}

/** `before` is where the text that introduces the number starts. */
function numberToken(
  written: string,
  text: string,
  line: number,
  start: number,
  before: number,
): NumberToken | undefined {
  const number = readNumber(written);
  if (!number) return undefined;
  const range = rangeOnLine(line, start, start + written.length);
  return { kind: 'number', ...number, range, outerRange: range, frame: [text.slice(before, start), ''] };
}

/** Tokenizes a rule without an arrow. It has no alternatives or escapes, so each run of non-spaces is a name. */
function spacedTokens(text: string, line: number, layout: GrammarLayout): Token[] {
  const tokens: Token[] = [];
  for (const { 0: name, index } of text.matchAll(/\S+/g)) {
    // A `#` that has only a number after it, or that is the whole right side, is a word.
    const isWord = name === '#' && !layout.numberMarks.includes('#') && /^#\s*[-\d.e]*\s*$/.test(text.slice(index));
    if (name.startsWith('#') && !isWord && tokens.length !== (readNumber((tokens[0] as NameToken).text) ? 2 : 1)) break;
    const token = nameToken(name, line, index);
    const isQuoted = !layout.hasBareWords && /^(['"]).+\1$/.test(name);
    tokens.push(isQuoted ? { ...token, kind: 'word', text: name.slice(1, -1) } : token);
  }
  return tokens;
}

function leadingNumber(tokens: Token[], text: string, isArrowless: boolean): NumberToken | undefined {
  const [first, second, third] = tokens;
  if (!third || second.kind === 'arrow' || (third.kind !== 'arrow' && !isArrowless)) return undefined;
  const { line, character: start } = first.range.start;
  const number = first.kind === 'name' ? numberToken(first.text, text, line, start, start) : first;
  if (number?.kind !== 'number') return undefined;
  const frame: NumberToken['frame'] = [
    text.slice(number.outerRange.start.character, number.range.start.character),
    text.slice(number.range.end.character, second.range.start.character),
  ];
  return { ...number, frame, isLeading: true };
}

/** Turns the last name of each alternative into its number, where the layout says that it is one. */
function withFinalNumbers(written: Token[], text: string, line: number, { numberMarks }: GrammarLayout): Token[] {
  if (numberMarks === '') return written;
  const tokens: Token[] = [];
  written.forEach((token, index) => {
    const isFinal = index > 0 && (written[index + 1]?.kind ?? 'bar') === 'bar';
    const isStrayNumber =
      !isFinal &&
      token.kind === 'name' &&
      /^\d*\.\d+,?$/.test(token.text) &&
      index > 2 &&
      written[index - 1].kind !== 'bar';
    if (isStrayNumber)
      return void tokens.push({ kind: 'error', message: 'Is a “|” missing after this number?', range: token.range });
    if (token.kind !== 'name' || !isFinal || numberMarks === '#') return void tokens.push(token);
    const joined = /[;:]/.test(numberMarks) ? MARKED_NUMBER.exec(token.text) : null;
    const digits = joined?.[2] ?? token.text;
    if (!readNumber(digits)) return void tokens.push(token);

    const previous = tokens[tokens.length - 1];
    if (joined?.[1]) tokens.push(nameToken(joined[1], line, token.range.start.character));
    else if (!joined && previous.kind === 'name' && numberMarks.includes(previous.text.slice(-1))) {
      tokens.pop();
      if (previous.text.length > 1)
        tokens.push(nameToken(previous.text.slice(0, -1), line, previous.range.start.character));
    }
    const before = tokens[tokens.length - 1]?.range.end.character ?? 0;
    tokens.push(numberToken(digits, text, line, token.range.end.character - digits.length, before)!);
  });

  const last = tokens.at(-1);
  if (!numberMarks.includes('#') || !last || last.kind === 'number') return tokens;
  const comment = text.indexOf('#', last.range.end.character);
  const match = comment < 0 ? null : COMMENTED_NUMBER.exec(text.slice(comment));
  const number = match && numberToken(match[1], text, line, comment + match.indices![1]![0], last.range.end.character);
  return number ? [...tokens, number] : tokens;
}

/**
 * Tokenizes a line such as `[S] ||| [NP,1] runs ||| -0.69`. Symbols are in brackets, and the last field starts with the
 * number.
 */
function fieldTokens(text: string, line: number): Token[] {
  const fields: RegExpExecArray[][] = [[]];
  for (const match of text.matchAll(/\S+/g)) {
    if (match[0] === '|||') fields.push([]);
    else fields[fields.length - 1].push(match);
  }
  const names = (field: RegExpExecArray[], bareKind: NameToken['kind']): NameToken[] =>
    field.map(({ 0: name, index }) => {
      const symbol = /^\[(.+?)(?:,\d+)?\]$/.exec(name)?.[1];
      return symbol === undefined ? nameToken(name, line, index, bareKind) : nameToken(symbol, line, index + 1);
    });
  const bars = text.indexOf('|||');
  const right = fields[1] ?? [];
  const tokens: Token[] = [
    ...names(fields[0], 'name'),
    { kind: 'arrow', range: rangeOnLine(line, bars, bars + 3) },
    ...names(right, 'word'),
  ];
  const feature = fields.length > 2 ? fields[fields.length - 1][0] : undefined;
  if (!feature) return tokens;
  const digits = feature[0].slice(feature[0].indexOf('=') + 1);
  const start = feature.index + feature[0].length - digits.length;
  const number = numberToken(digits, text, line, start, text.lastIndexOf('|||') - 1);
  const range = rangeOnLine(line, start, start + digits.length);
  if (number)
    number.otherFields = fields
      .slice(2)
      .flat()
      .filter((match) => match !== feature)
      .map(([field]) => field)
      .join(' ');
  return [...tokens, number ?? { kind: 'error', message: 'The last field should start with a number.', range }];
}
