import type { Range } from '../../../protocol/text';
import { isWord } from '../../grammar/grammar';
import { canonical } from '../../text/spelling';
import { shiftRange } from '../lines';
import type { NameToken } from './tokens';
import { EMPTY_MARKS, STOP, type WrittenGrammar, type WrittenRule } from './written-grammar';

/** A place where a grammar writes one of its symbols or words. */
export interface Mention {
  /** A symbol's id, or `~id` for a word. */
  item: number;
  role: 'left' | 'right' | 'start';
  range: Range;
}

const mentionCache = new WeakMap<WrittenGrammar, Mention[]>();

/** The tokens of a rule's right side, without those that only say that it is empty. */
function meaningfulTokens(
  { written, right }: WrittenRule,
  symbols: ReadonlyMap<string, number>,
  isMarkov = false,
): NameToken[] {
  if (written.right.length === right.length) return written.right;
  if (isMarkov) return written.right.filter(({ text }) => text !== STOP);
  return written.right.filter(({ kind, text }) =>
    kind === 'word' ? text !== '' || symbols.has("''") : !EMPTY_MARKS.has(text) || symbols.has(text),
  );
}

/** Lists the mentions in a grammar, in text order. */
export function mentionsIn(grammar: WrittenGrammar): Mention[] {
  if (mentionCache.has(grammar)) return mentionCache.get(grammar)!;
  const symbols = new Map(grammar.symbols.map((name, symbol) => [name, symbol]));
  const mentions: Mention[] = [];
  let next = 0;
  for (const { content, line, lineCount } of grammar.statements) {
    if (content.kind !== 'start' && content.kind !== 'rules') continue;
    const [token, role] =
      content.kind === 'start' ? [content.symbol, 'start' as const] : [content.left, 'left' as const];
    const symbol = symbols.get(canonical(token.text));
    if (symbol !== undefined) mentions.push({ item: symbol, role, range: shiftRange(token.range, line) });
    for (; grammar.rules[next]?.line < line + lineCount; next++) {
      const rule = grammar.rules[next];
      meaningfulTokens(rule, symbols, grammar.layout.isMarkov).forEach(({ range }, index) => {
        mentions.push({ item: rule.right[index], role: 'right', range: shiftRange(range, line) });
      });
    }
  }
  mentionCache.set(grammar, mentions);
  return mentions;
}

export function nameOfItem({ symbols, words }: WrittenGrammar, item: number): string {
  return isWord(item) ? words[~item] : symbols[item];
}
