import type { Range } from '../../../protocol/text';
import type { Formatting } from '../formatting';
import { isBlank, narrowEdit } from '../lines';
import { widthOf } from '../width';
import { lineTokens } from './line-tokens';
import type { Token } from './tokens';
import type { WrittenGrammar } from './written-grammar';

/** A longer side is left out of the alignment, so that it does not push every other line to the right. */
const MAX_LEFT_WIDTH = 24;
const MAX_RIGHT_WIDTH = 48;

interface Alternative {
  right: string;
  /** The number with the marks of its layout, such as brackets. */
  number: string;
}

/** One line of a rule, as it is spelt. `opener` is its arrow, or the bar that continues the rule above. */
interface RuleLine {
  line: number;
  left: string;
  opener: string;
  alternatives: Alternative[];
  /** A comment or a final backslash. */
  rest: string;
}

const padded = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - widthOf(text)));
const meaningOf = (tokens: Token[]): string =>
  JSON.stringify(tokens.map((token) => [token.kind, 'text' in token && token.text]));

/** Splits a line of a rule. It returns `undefined` for a line of columns or fields, which is already aligned. */
function readRuleLine({ lines, layout }: WrittenGrammar, line: number): RuleLine | undefined {
  const text = lines[line];
  const tokens = lineTokens(text, line, layout).filter(
    (token) => token.kind !== 'continuation' && !('isLeading' in token),
  );
  const opening = tokens.findIndex(({ kind }) => kind === 'arrow' || kind === 'bar');
  const isSpelt = opening === 0 || (opening === 1 && tokens[1].range !== tokens[0].range);
  if (!isSpelt || text.includes('|||') || /\S\t+\S/.test(text.replace(/\t+(?=#|-+>|→|\[)|(?<=>|→)\t+/g, ' ')))
    return undefined;

  const { start, end } = tokens[opening].range;
  const alternatives: Alternative[] = [{ right: '', number: '' }];
  let at = end.character;
  for (const token of tokens.slice(opening + 1)) {
    const current = alternatives[alternatives.length - 1];
    const next = (token.kind === 'number' ? token.outerRange : token.range).end.character;
    const spelt = text.slice(at, next).replace(/^[ \t]+/, '');
    if (token.kind === 'bar') alternatives.push({ right: '', number: '' });
    else if (token.kind === 'number') current.number = spelt;
    else [current.right, current.number] = [[current.right, current.number, spelt].filter(Boolean).join(' '), ''];
    at = next;
  }
  const [left, opener] = [text.slice(0, start.character).trim(), text.slice(start.character, end.character)];
  return { line, left, opener, alternatives, rest: text.slice(at).trim() };
}

function widest(texts: string[], maxWidth: number): number {
  return texts
    .map(widthOf)
    .reduce((width, textWidth) => (textWidth > maxWidth ? width : Math.max(width, textWidth)), 0);
}

/** Arrows line up, and so do the numbers of lines that hold one alternative. */
function alignedLines(rules: RuleLine[]): string[] {
  const leftWidth = widest(
    rules.map(({ left }) => left),
    MAX_LEFT_WIDTH,
  );
  const openerWidth = widest(
    rules.map(({ opener }) => opener),
    MAX_LEFT_WIDTH,
  );
  const alone = rules.flatMap(({ alternatives }) => (alternatives.length === 1 ? alternatives[0].right : []));
  const rightWidth = widest(alone, MAX_RIGHT_WIDTH);
  return rules.map(({ left, opener, alternatives, rest }) => {
    const sides = alternatives.map(({ right, number }) =>
      [alternatives.length === 1 && number !== '' ? padded(right, rightWidth) : right, number]
        .filter(Boolean)
        .join(' '),
    );
    const rule = [
      padded(left, leftWidth),
      opener.padStart(openerWidth),
      ...sides.flatMap((side) => ['|', side]).slice(1),
    ];
    const gap = rest === '' || rest.startsWith(';') ? '' : rest === '\\' ? ' ' : '  ';
    return rule.filter(Boolean).join(' ') + gap + rest;
  });
}

/** Aligns the rules of each paragraph. It changes only spaces, and no line that would then read otherwise. */
export function formatGrammar(grammar: WrittenGrammar, range?: Range): Formatting {
  const { lines, layout } = grammar;
  const result: Formatting = { edits: [], skipped: [] };
  const paragraphs: RuleLine[][] = [[]];
  for (const { line, lineCount, content, problems } of grammar.statements) {
    if (isBlank(lines[line])) paragraphs.push([]);
    if (problems.length > 0) result.skipped.push(line);
    else if (content.kind === 'rules') {
      for (let at = line; at < line + lineCount; at++) {
        const rule = readRuleLine(grammar, at);
        if (rule) paragraphs[paragraphs.length - 1].push(rule);
      }
    }
  }
  for (const rules of paragraphs) {
    alignedLines(rules).forEach((text, index) => {
      const { line } = rules[index];
      if (text === lines[line] || (range && (line < range.start.line || line > range.end.line))) return;
      if (meaningOf(lineTokens(text, line, layout)) === meaningOf(lineTokens(lines[line], line, layout)))
        result.edits.push(...narrowEdit({ line, character: 0 }, lines[line], text));
    });
  }
  return result;
}
