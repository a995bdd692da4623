import { expectationOn } from '../../core/formats/grammar/expectations';
import { commentStart } from '../../core/formats/grammar/tokens';
import { writeSymbol, writeWord } from '../../core/formats/grammar/write-grammar';
import { EMITS, type WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { rangeOnLine } from '../../core/formats/lines';
import { isEmissionLine } from '../../core/formats/markov/detect-markov';
import { counted } from '../../protocol/numbers';
import type { Range } from '../../protocol/text';
import type { Query, Suggestion } from '../language';
import { msUntilPause } from './pacing';
import { usesOf } from './places';

/** A treebank's grammar has tens of thousands of words, so only those that start as typed are sent. */
const MAX_WORDS = 500;

function wordSuggestions(
  { words }: WrittenGrammar,
  typed: string,
  range: Range,
  spell: (word: string) => string,
): Suggestion[] {
  const offered = words.length > MAX_WORDS ? words.filter((word) => word.startsWith(typed)).slice(0, MAX_WORDS) : words;
  return offered.map(spell).map((label) => ({ label, kind: 'word', edit: { range, newText: label } }));
}

/** Suggests symbols. On a left side, undefined symbols come first. Elsewhere, unused symbols come first. */
function symbolSuggestions(grammar: WrittenGrammar, typed: string, range: Range, isLeftSide: boolean): Suggestion[] {
  const uses = usesOf(grammar);
  const symbols = grammar.symbols.map((name, symbol) => ({
    name,
    symbol,
    rules: grammar.definitions[symbol]?.rules.length ?? 0,
  }));
  const isWanted = ({ symbol, rules }: (typeof symbols)[number]): boolean =>
    isLeftSide ? rules === 0 : uses[symbol] === 0 && symbol !== grammar.start;
  return (
    symbols
      .filter(
        ({ symbol }) =>
          grammar.definitions[symbol]?.emitter === undefined &&
          (isLeftSide || !grammar.layout.isMarkov || symbol !== grammar.start),
      )
      // The text typed so far is read as a symbol too, and must not be offered.
      .filter(({ name, symbol, rules }) => name !== typed || rules > 0 || uses[symbol] > Number(!isLeftSide))
      .sort((a, b) => Number(isWanted(b)) - Number(isWanted(a)) || uses[b.symbol] - uses[a.symbol])
      .map(({ name, rules }) => {
        const label = writeSymbol(name);
        return {
          label,
          kind: 'symbol',
          edit: { range, newText: label },
          meaning: rules === 0 ? 'no rules yet' : counted(rules, 'rule'),
        };
      })
  );
}

export function suggestions({ document, position: { line, character } }: Query): Suggestion[] {
  const grammar = (msUntilPause(document) > 0 ? document.recentGrammar : document.grammar)!;
  const text = document.lines.at(line) ?? '';
  const typed = /(?:(?!->)[^\s|])*$/.exec(text.slice(Math.max(0, character - 200), character))![0].replace(/^>/, '');
  const start = character - typed.length;
  const range = rangeOnLine(line, start, character + text.slice(character).search(/[\s|[]|-+>|$/));
  const keywords = (...labels: string[]): Suggestion[] =>
    labels.map((label) => ({ label, kind: 'keyword', edit: { range, newText: `${label} ` } }));

  if (expectationOn(document.lines, line) && start > text.indexOf(':'))
    return wordSuggestions(grammar, typed, range, (word) => word);
  if (/^\s*# +$/.test(text.slice(0, start))) return typed === '' ? [] : keywords('accept:', 'reject:');
  if (/^['"]/.test(typed))
    return wordSuggestions(grammar, typed.slice(1), range, (word) =>
      typed[0] === '"' && !/["\\]/.test(word) ? `"${word}"` : writeWord(word),
    );
  if (character > commentStart(text) || /\[[^\]]*$/.test(text.slice(0, character))) return [];
  if (grammar.layout.isMarkov && /^\s*\S+\s+$/.test(text.slice(0, start))) return keywords('->', EMITS);
  if (grammar.layout.isMarkov && isEmissionLine(text) && start > text.indexOf(EMITS))
    return wordSuggestions(grammar, typed, range, writeWord);
  const isLeftSide = text.slice(0, start).trim() === '';
  return isLeftSide && typed.startsWith('%')
    ? keywords('%start', '%weights')
    : symbolSuggestions(grammar, typed, range, isLeftSide);
}
