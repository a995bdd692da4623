import type { Range } from '../../protocol/text';
import { writeSymbol, writeWord } from '../formats/grammar/write-grammar';
import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import { changeTo, problem, type Fix, type Problem } from '../formats/problem';
import { productiveSymbols, reachableSymbols } from '../grammar/grammar';
import { nearestNames } from './spelling';
import { checkStates } from './states';
import { checkUnreachable } from './unreachable';

/** At most this many names get spelling suggestions. Each costs a pass over all symbols, and nobody reads more. */
const MAX_SUGGESTED = 50;

/** Makes a test for a file that quotes no words: whether a name looks more like the file's symbols than its words. */
function looksLikeSymbol(grammar: WrittenGrammar, unreached: ReadonlySet<string>): (name: string) => boolean {
  const isCapitals = (name: string): boolean => /^\p{Lu}\P{Ll}+$/u.test(name);
  const symbolsAre =
    grammar.symbols.filter((name) => /^\p{Lu}\P{Ll}*$/u.test(name)).length * 2 >= grammar.symbols.length;
  const wordsAre = grammar.words.filter(isCapitals).length * 2 > grammar.words.length;
  const unused = [...unreached].filter(({ length }) => length > 2).slice(0, MAX_SUGGESTED);
  const isTypoForUnused = (name: string): boolean => /^\p{Lu}/u.test(name) && nearestNames(name, unused).length > 0;
  // Textbooks write `S -> aSb`, which here is one word.
  const areLetters = grammar.symbols.every((name) => /^[A-Z]$/.test(name));
  const holdsLetter = (name: string): boolean =>
    areLetters && [...name.slice(1)].some((letter) => grammar.symbols.includes(letter));
  return (name) => (symbolsAre && !wordsAre && isCapitals(name)) || isTypoForUnused(name) || holdsLetter(name);
}

function checkUndefined(grammar: WrittenGrammar, unreached: ReadonlySet<string>): Problem[] {
  const defined = grammar.definitions.map(({ name }) => name);
  const suggestions = new Map<string, string[]>();

  function report(name: string, range: Range, explanation: string, more: Fix[]): Problem {
    if (!suggestions.has(name) && suggestions.size < MAX_SUGGESTED) {
      // A misspelt use leaves the intended symbol unused, so unused ones come first.
      const nearest = nearestNames(name, defined).sort((a, b) => Number(unreached.has(b)) - Number(unreached.has(a)));
      suggestions.set(name, nearest.slice(0, 3));
    }
    const nearest = suggestions.get(name) ?? [];
    const fixes = (): Fix[] => [...nearest.map((other) => changeTo(other, range, writeSymbol(other))), ...more];
    return problem('undefined-symbol', range, explanation + (nearest[0] ? ` Did you mean ${nearest[0]}?` : ''), {
      fixes,
    });
  }

  const isSuspect = grammar.quotesWords ? () => true : looksLikeSymbol(grammar, unreached);
  const problems = grammar.namesWithoutRules
    .filter(({ name }) => isSuspect(name))
    .map(({ name, range }): Problem => {
      if (!grammar.quotesWords) {
        return { ...report(name, range, `${name} has no rules, so it is read as a word.`, []), severity: 'warning' };
      }
      const quoteIt = { title: `Make it the word ${writeWord(name)}`, edits: [{ range, newText: writeWord(name) }] };
      return report(
        name,
        range,
        `${name} has no rules.`,
        grammar.lines[range.start.line].includes('|||') ? [] : [quoteIt],
      );
    });
  if (grammar.declaredStart && grammar.start >= defined.length) {
    const name = grammar.symbols[grammar.start];
    problems.push(report(name, grammar.declaredStart, `The start symbol ${name} has no rules.`, []));
  }
  return problems;
}

/** Reports undefined, unreachable and unproductive symbols. */
export function checkSymbols(grammar: WrittenGrammar): Problem[] {
  if (grammar.layout.isMarkov) return checkStates(grammar);
  const { definitions, symbols, start } = grammar;
  const reachable = reachableSymbols(grammar);
  const unreached = definitions.filter(({ symbol }) => !reachable[symbol]);
  const problems = checkUndefined(grammar, new Set(unreached.map(({ name }) => name)));

  // A line that could not be read may hold the missing use, and a missing start explains everything.
  const isWhole = grammar.syntaxProblems.length === 0 && start < definitions.length;
  if (isWhole) for (const found of checkUnreachable(grammar, reachable)) problems.push(found);

  const excused = symbols.flatMap((_, symbol) =>
    definitions[symbol]?.isBroken === false ? [] : [{ left: symbol, right: [] }],
  );
  const productive = productiveSymbols([...grammar.rules, ...excused], symbols.length);
  for (const { name, range } of definitions.filter(({ symbol }) => !productive[symbol])) {
    problems.push(
      problem(
        'unproductive-symbol',
        range,
        `${name} never yields words: each of its rules leads to a symbol that cannot end.`,
      ),
    );
  }
  return problems;
}
