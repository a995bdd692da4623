import { isWord, type Grammar, type Rule } from '../../grammar/grammar';
import { emptyLists } from '../../util/graph';
import { writeProbability } from './numbers';

export function writeSymbol(name: string): string {
  return name.replace(
    /[\\|[\s→⟶]|^['"‘“#%]|^\/(?=\/)|^;(?=;)|(?<=-)>|(?<=::)=|^(?:[εϵλ]|epsilon)$|^[(<{](?=[\d.])/g,
    '\\$&',
  );
}

/** Quotes a word. Where possible it uses the other quote mark instead of an escape, since NLTK has no escapes. */
export function writeWord(word: string): string {
  const mark = word.startsWith("'") || (word.includes("'") && !word.includes('"')) ? '"' : "'";
  const escaped = word.replace(new RegExp(String.raw`${mark}|\\(?=[\\${mark}]|$)`, 'g'), '\\$&');
  return mark + escaped + mark;
}

export function writeRightSide(grammar: Grammar, right: readonly number[]): string {
  return right
    .map((item) => (isWord(item) ? writeWord(grammar.words[~item]) : writeSymbol(grammar.symbols[item])))
    .join(' ');
}

/**
 * Writes one rule per line, with each symbol's likeliest rule first. The start symbol comes first, then other phrases,
 * then symbols that yield only words.
 */
export function writeGrammar(grammar: Grammar, comment?: string): string {
  const groups = emptyLists<Rule>(grammar.symbols.length);
  for (const rule of grammar.rules) groups[rule.left].push(rule);
  const section = (rules: Rule[]): number =>
    rules[0].left === grammar.start ? 0 : rules.every(({ right }) => right.every(isWord)) ? 2 : 1;

  const paragraphs = groups
    .filter((rules) => rules.length > 0)
    .map((rules) => ({ rules: rules.sort((a, b) => b.probability - a.probability), section: section(rules) }))
    .sort((a, b) => a.section - b.section)
    .map(({ rules }) => rules.map((rule) => `${writeRule(grammar, rule)}\n`).join(''));
  const header = `${comment ? `# ${comment.replace(/[\r\n]+/g, ' ')}\n` : ''}%start ${writeSymbol(grammar.symbols[grammar.start])}\n`;
  return [header, ...paragraphs].join('\n');
}

function writeRule(grammar: Grammar, rule: Rule): string {
  const parts = [
    writeSymbol(grammar.symbols[rule.left]),
    '->',
    writeRightSide(grammar, rule.right),
    `[${writeProbability(rule)}]`,
  ];
  return parts.filter((part) => part !== '').join(' ');
}
